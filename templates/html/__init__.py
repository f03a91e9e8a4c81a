"""The page model as HTML, its Jinja2 pages, and PDF from them through WeasyPrint."""
