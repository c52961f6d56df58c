"""The mathematics of Automata Grader: read an answer, compare it with a reference, grade it. See docs/library.md."""

from checker.comparison import Comparison
from checker.errors import LimitError, ReadError, Undecided
from checker.exercises.base import grade
from checker.exercises.grade import Grade, Verdict
from checker.exercises.language import Problem
from checker.formats.context import Reading
from checker.formats.detection import read
from checker.formats.writers import write
from checker.languages import compare, fingerprint
from checker.limits import Limits
from checker.model import Model

__all__ = [
    "Comparison",
    "Grade",
    "LimitError",
    "Limits",
    "Model",
    "Problem",
    "ReadError",
    "Reading",
    "Undecided",
    "Verdict",
    "compare",
    "fingerprint",
    "grade",
    "read",
    "write",
]
