"""An assignment generator and grader for reliability-theory courses."""
