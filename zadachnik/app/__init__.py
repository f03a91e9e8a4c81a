"""The web app: a local server over a course folder, on the same functions as the commands."""
