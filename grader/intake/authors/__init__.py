"""Whose a paper is, which variant it answers, and which of a student's files counts."""
