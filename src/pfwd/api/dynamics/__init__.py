"""Simulation and back-analysis."""
