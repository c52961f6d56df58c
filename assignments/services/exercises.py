"""From a stored problem to the checker's exercise, and from submitted bytes to an answer."""

import hashlib
import json
import secrets
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from assignments.models import Problem, ProblemVersion, Variant
from assignments.services.refusals import NotFound, Unreadable, WrongForm
from checker import Grade, LimitError, ReadError, Reading
from checker.exercises.base import Exercise
from checker.exercises.catalogue import load_exercise
from checker.exercises.generation import DIFFICULTIES, GENERATORS, generate
from checker.exercises.variants import Variants
from checker.feedback.wording import say

BY_SORT = "sort-"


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
    exercise = exercise_of(version.spec)
    if not isinstance(exercise, Variants):
        return exercise
    key = {"problem_id": version.problem_id, "member_id": member_id}
    variant = (variants or {}).get(member_id) or Variant.objects.filter(**key).first()
    # The seed is thrown away: nothing can be worked out from it, and only the stored problem matters.
    variant = (
        variant or Variant.objects.get_or_create(**key, defaults={"spec": exercise.draw(secrets.randbits(128))})[0]
    )
    return exercise_of(variant.spec)


def mistake_of(version: ProblemVersion, exercise: Exercise[Any], answer: Any, grade: Grade) -> str:
    """Students with variants of their own can share only the sort of their faults, and what those cost."""
    if not isinstance(exercise_of(version.spec), Variants):
        return exercise.mistake_key(answer, grade)
    sorts = sorted(
        finding.code
        for finding in grade.findings
        if not finding.code.startswith(("run-", "more-", "nerode", "look-at"))
    )
    return BY_SORT + hashlib.sha256(json.dumps([sorts, str(grade.score)]).encode()).hexdigest()[:40]


@lru_cache(maxsize=256)
def practice_spec(kind: str, difficulty: str, seed: int) -> dict[str, Any]:
    if kind not in GENERATORS or difficulty not in DIFFICULTIES:
        raise NotFound
    return generate(kind, seed, difficulty, for_practice=True)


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
