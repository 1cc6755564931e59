"""The plate load test (JSF 1521)."""
