"""A job's summary and its bound report."""
