"""A job's folder: finding its files, and telling which method each is for."""
