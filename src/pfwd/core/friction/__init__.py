"""The angle of shear resistance from a plate or a drop (Kamiura, 2011)."""
