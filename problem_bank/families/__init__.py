"""One folder per family of problem types."""
