"""Comparing grammars and pushdown automata on all words up to length 20."""

from functools import partial

import checker
from benchmarks.timing import seconds
from checker.contextfree.grammar import Grammar
from checker.contextfree.pda import top_down_pda

_EQUAL_COUNTS = "S -> aSbS | bSaS | ε"
_PAIRS = {
    "aⁿbⁿ, written another way": ("S -> aSb | ε", "S -> ε | ab | aaSbb"),
    "palindromes, written another way": ("S -> aSa | bSb | a | b | ε", "S -> aSa | bSb | a | b | aa | ε"),
    "as many a as b, written another way": (_EQUAL_COUNTS, "S -> SS | aSb | bSa | ε"),
    "as many a as b, first wrong at length 18": (_EQUAL_COUNTS, "S -> SS | aSb | bSa | ε | " + "a" * 10 + "b" * 8),
}


def run() -> None:
    for name, texts in _PAIRS.items():
        for form in ("grammar", "PDA"):
            reference, attempt = (checker.read(text, "ab").model for text in texts)
            assert isinstance(attempt, Grammar)
            grade = partial(
                checker.grade, checker.Problem(reference), top_down_pda(attempt) if form == "PDA" else attempt
            )
            took = seconds(grade)
            print(f"{name}, as a {form}: {grade().verdict} in {took * 1000:.0f} ms")
