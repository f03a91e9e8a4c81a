"""The page model as HTML with formulas in TeX, for Moodle."""
