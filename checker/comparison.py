from dataclasses import dataclass
from typing import Literal

from checker.words import Word

Direction = Literal["missing", "extra"]


@dataclass(frozen=True)
class Comparison:
    """How an attempt's language differs from a reference's."""

    missing: Word | None = None
    """The shortest word wrongly rejected. Ties go to the alphabet's order."""
    extra: Word | None = None
    """The shortest word wrongly accepted."""
    unknown: Direction | None = None
    """The direction in which the budget ran out, after the other had shown the attempt to be wrong."""
    bound: int | None = None
    """Where equivalence is undecidable: the length up to which all words were compared."""

    @property
    def equivalent(self) -> bool | None:
        """True only when proved, False with a witness, None when the two agree up to `bound`."""
        if self.missing is not None or self.extra is not None:
            return False
        return True if self.bound is None else None
