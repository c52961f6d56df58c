"""From a stored problem to the checker's exercise, and from submitted bytes to an answer."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from assignments.models import Problem, ProblemVersion, Variant
from assignments.services.refusals import Unreadable, WrongForm
from checker import LimitError, ReadError, Reading
from checker.exercises.base import Exercise
from checker.exercises.catalogue import load_exercise
from checker.feedback.wording import say


def exercise_of(spec: dict[str, Any]) -> Exercise[Any]:
    """Each process reads and compiles a reference once."""
    return _load(json.dumps(spec, sort_keys=True))


@lru_cache(maxsize=512)
def _load(spec: str) -> Exercise[Any]:
    return load_exercise(json.loads(spec))


def exercise_for(
    version: ProblemVersion, member_id: int, variants: Mapping[int, Variant] | None = None
) -> Exercise[Any]:
    """The exercise as this student has it. A list passes `own_variants`, to save a query for each row."""
    return exercise_of(version.spec)


def own_variants(problem: Problem, member_ids: list[int]) -> dict[int, Variant]:
    return {variant.member_id: variant for variant in problem.variants.filter(member__in=member_ids)}


def read_answer(exercise: Exercise[Any], source: str | bytes) -> Reading[Any]:
    """Raises `Unreadable` for what cannot be graded. Nothing in the message depends on the reference."""
    try:
        reading = exercise.read(source)
        objections = exercise.hurried().objections(reading.model)
    except ReadError as error:
        raise Unreadable(str(error), error.line, error.column) from error
    except LimitError:
        return reading  # Too large to look over here; the worker has the full budget.
    if objections:
        refusal = WrongForm(" ".join(say(finding, exercise.alphabet) for finding in objections))
        refusal.reading = reading
        raise refusal
    return reading
