"""Compaction density: the laboratory curve, coarse fill, and control in the field."""
