"""Readers and writers, one module a format. `detection.read` is the way in, and `writers.write` the way out."""
