"""The sample course that `grader demo` serves."""
