"""Feedback is data (`findings`), and is put into words in one place (`wording`), in its reader's language."""
