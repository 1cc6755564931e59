"""Layered ground under a plate: finite elements, their solvers, and back-analysis."""
