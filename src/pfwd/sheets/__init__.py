"""What a data sheet says. `registry.py` names the builder of each kind of result."""
