"""A job's folder, with tests of every method in it."""
