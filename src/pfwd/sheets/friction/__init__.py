"""The sheet of the friction angle."""
