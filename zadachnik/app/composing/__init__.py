"""The assignment file as a form: `fields` are its parts, `settings` and `form` lay them out for the whole
and for a task, `draft` edits the file's text, `saving` decides what is kept, and `preview` draws the result.
"""
