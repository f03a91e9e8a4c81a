"""A class kept in memory while the instructor marks it.

`marks` takes decisions and marks one paper again, `steps` takes them back, `doubts` orders what is still to
decide, `remembering` spares reading a file twice, and `pictures` shows what cannot be read.
"""
