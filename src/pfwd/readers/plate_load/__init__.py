"""Readers of plate load records and loading curves."""
