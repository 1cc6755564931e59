"""The tolerant table reader that every method uses. `reader.py` is the way in."""
