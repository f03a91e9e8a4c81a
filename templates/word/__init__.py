"""The page model as Word documents."""
