"""How any sheet looks in each format. A writer knows no method."""
