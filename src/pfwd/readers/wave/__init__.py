"""Files of time histories."""
