"""From students' files to marks: files, typed answers, values, verdicts, reports."""
