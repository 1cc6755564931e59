"""The reader of ground models."""
