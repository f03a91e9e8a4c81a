"""TOML that someone typed in Notepad: parsing it, and checking its keys."""
