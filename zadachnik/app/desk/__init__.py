"""What the desk shows: an `answer_page` or a `file_page`, the student's `shown_files` on either, and a
`receipt` for the last decision."""
