"""What a data sheet says. The module named after a result's `kind` builds its sheet."""
