"""Sheets of the plate load test."""
