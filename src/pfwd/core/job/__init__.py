"""A job's folder as a whole: what is kept of each file, and the statistics."""
