from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Any


class Disclosure(IntEnum):
    """How much a reader is shown. Each level includes those before it."""

    RECEIPT = 0
    VERDICT = 1
    COUNTEREXAMPLES = 2
    HINTS = 3
    EVERYTHING = 4


@dataclass(frozen=True)
class Finding:
    """One thing to say about an answer. The values are plain JSON data; `wording` says what their names mean."""

    code: str
    values: Mapping[str, Any]

    @classmethod
    def of(cls, code: str, **values: Any) -> "Finding":
        return cls(code, values)
