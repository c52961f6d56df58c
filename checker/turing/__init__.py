"""Turing machines, run under a step budget."""
