"""The formula language: one grammar for the bank, for own problems and for typed answers."""
