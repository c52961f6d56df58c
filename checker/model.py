from abc import ABC, abstractmethod
from collections.abc import Sequence

from checker.words import Alphabet


class Model(ABC):
    """Anything that defines a language. Models are immutable, and valid from construction."""

    alphabet: Alphabet

    @abstractmethod
    def accepts(self, word: Sequence[str]) -> bool:
        """Raises `Undecided` when a step budget runs out."""
