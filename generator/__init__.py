"""From an assignment file to variants, and from variants to documents."""
