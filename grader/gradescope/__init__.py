"""An autograder for Gradescope: `package` builds it, and `__main__` is what runs there."""
