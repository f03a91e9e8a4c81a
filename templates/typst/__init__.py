"""The page model as Typst, and PDF from it."""
