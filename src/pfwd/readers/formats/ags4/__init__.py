"""AGS4 files: the parser, and a group as a table."""
