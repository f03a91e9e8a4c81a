"""A class kept in memory while the instructor marks it.

`marks` takes decisions and keeps the marks current, and `steps` takes them back. `queue` orders the answers
and the `matters` of files that are still to decide. `remembering` spares reading a file twice, and
`pictures` shows what cannot be read.
"""
