"""Which of the files that a student has sent make the paper, and what must be asked about them."""
