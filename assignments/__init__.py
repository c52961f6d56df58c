"""Courses, problems, submissions and grades."""
