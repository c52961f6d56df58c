"""The fewest edits that make an answer right.

Each search either finishes a whole level of edits or does not begin it, so what it finds does not depend on the order
in which it tries things, nor therefore on how states are named or listed.
"""
