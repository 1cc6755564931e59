"""The drop test: analysis, record sheets, capture, and the checks on site."""
