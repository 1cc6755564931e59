"""Readers of an RI gauge's counts and of its gauge file."""
