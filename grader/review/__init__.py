"""The instructor's own decisions.

`sheet_writer` writes the review sheet, `sheet_reader` reads what was entered, `merging` adds that to the
log in `decisions`, and `placing` and `manual_marks` put the log to work. `desk` sees that no entry is lost.
"""
