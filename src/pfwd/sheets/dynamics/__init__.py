"""Sheets of simulation and back-analysis."""
