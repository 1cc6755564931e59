"""Readers for the drop test: the card, the record sheet, and our own data sheet."""
