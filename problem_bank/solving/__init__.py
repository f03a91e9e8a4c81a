"""Running a type's steps, exactly or as a student would."""
