"""Sheets of compaction curves, coarse fill and field density."""
