"""Formatted documents as lines and tables: Word, OpenDocument, RTF, HTML and PDF."""
