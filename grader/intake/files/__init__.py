"""Files -> text: finding them, and reading each format into lines and tables."""
