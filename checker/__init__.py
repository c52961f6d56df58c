"""The mathematics of Automata Grader: read an answer, compare it with a reference, grade it. See docs/library.md."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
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

_HOMES = {
    "Comparison": "comparison",
    "Grade": "exercises.grade",
    "LimitError": "errors",
    "Limits": "limits",
    "Model": "model",
    "Problem": "exercises.language",
    "ReadError": "errors",
    "Reading": "formats.context",
    "Undecided": "errors",
    "Verdict": "exercises.grade",
    "compare": "languages",
    "fingerprint": "languages",
    "grade": "exercises.base",
    "read": "formats.detection",
    "write": "formats.writers",
}


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Each part loads on first use, so that a program pays only for the readers and exercises that it needs."""
        if name not in _HOMES:
            raise AttributeError(f"module 'checker' has no attribute {name!r}")
        return globals().setdefault(name, getattr(import_module(f"checker.{_HOMES[name]}"), name))

    def __dir__() -> list[str]:
        return __all__
