"""Sheets of waveforms."""
