"""Files and ports in, frozen records out."""
