"""Text -> answers, by accounting for every value that the student wrote.

Layout: `passages` and `tables` join lines, `pieces` cuts them at `openers`, `outline` gives each piece its
task, and `scopes` its label.
Finding: `fields`, `numbers` and `phrases` find the `values` that could be answers.
Weighing: `evidence` gathers the signs of `claims`, `placing` and `keys`, by the table in `weights`.
Choosing: `matching` chooses, and `survey` holds all that was found.
Deciding: the `ledger` tells what is explained. `rivalry` guards against wrong credit, and `accounting` and
`unread` against a wrong zero. A plain form takes the shortcut in `forms`.
"""
