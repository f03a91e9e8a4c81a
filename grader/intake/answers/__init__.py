"""Text -> answers, by accounting for every value that the student wrote.

`passages` and `tables` join lines, `pieces` cuts them at headings and labels, and `outline` gives each piece
its task. `values` finds what could be an answer, `evidence` weighs each value for each answer by the table in
`weights`, and `matching` chooses, or asks.
"""
