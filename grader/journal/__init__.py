"""The term: students by assignments."""
