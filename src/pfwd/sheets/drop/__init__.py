"""Sheets of the drop test."""
