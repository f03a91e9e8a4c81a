"""Quiz and control questions: the file that holds them, and the tasks that are drawn from it."""
