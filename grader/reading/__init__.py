"""Typed text -> values. Nothing here knows the key: what cannot be read is not thereby wrong."""
