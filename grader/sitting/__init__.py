"""A class kept in memory while the instructor marks it.

`marks` takes decisions and marks one paper again, `steps` takes them back, `doubts` and `matters` list the
answers and files still to decide, `remembering` spares reading a file twice, and `pictures` shows what
cannot be read.
"""
