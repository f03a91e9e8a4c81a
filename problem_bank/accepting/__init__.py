"""The key, and which answers count as right."""
