"""Plausible wrong answers, for the sample class, for tests and for benchmarks."""

import random
import re
from contextlib import suppress
from typing import Any

from checker.errors import ReadError
from checker.exercises.base import Exercise

_TRIES = 200


def with_slip(exercise: Exercise[Any], text: str, chance: random.Random) -> str | None:
    """`text` with one name or symbol swapped for another, or a star dropped, so that it is readable but wrong."""
    is_table = text.count("\n") > 1
    pieces = re.split(r"(\w+|\*)" if is_table else r"(\w|\*)", text)
    for _try in range(_TRIES):
        index = chance.randrange(1, len(pieces), 2)
        other = "" if pieces[index] == "*" else chance.choice(pieces[1::2])
        slipped = "".join([*pieces[:index], other, *pieces[index + 1 :]])
        with suppress(ReadError):
            answer = exercise.read(slipped).model
            if slipped != text and not exercise.objections(answer) and not exercise.is_right(answer):
                return slipped
    return None
