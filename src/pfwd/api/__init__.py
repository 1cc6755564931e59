"""The library functions: each joins a reader to a calculation. `pfwd` exports the public ones."""
