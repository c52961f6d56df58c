"""Reads for pages and the API. Nothing here writes, and no query count grows with the class."""
