"""Radioisotope gauges (JSF 1613): the decay check, calibration and measurement."""
