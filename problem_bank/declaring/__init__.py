"""What a type declares: its quantities, conventions, equipment, mistakes and the ranges of its givens."""
