"""Sheets of RI gauges."""
