"""Text -> answers."""
