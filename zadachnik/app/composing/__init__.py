"""The assignment file as a form: `fields` are its parts, `form` lays them out from the bank's declarations,
`draft` edits the file's text, `saving` decides what is kept, and `preview` draws the result."""
