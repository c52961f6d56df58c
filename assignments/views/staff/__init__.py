"""Pages for TAs and instructors."""
