"""A run, step by step, for a page to play."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.model import Model
from checker.regular.automaton import Automaton
from checker.words import EPSILON, Word


class Frame(NamedTuple):
    read: int
    """How many symbols of the word are used up."""
    active: Sequence[str]
    arrows: Sequence[tuple[str, str]]
    """The arrows that led here."""
    memory: Sequence[tuple[Sequence[str], int]] = ()
    """Stacks or tapes: the cells of each, and which of them is looked at."""


def trace(model: Model, word: Word) -> list[Frame]:
    """Empty for a model that has no states to light."""
    return _automaton_trace(model, word) if isinstance(model, Automaton) else []


def _automaton_trace(automaton: Automaton, word: Word) -> list[Frame]:
    names, frames = automaton.states, []
    before: frozenset[int] = frozenset()
    for read, active in enumerate(automaton.run(word)):
        taken = [(state, word[read - 1]) for state in before] + [(state, EPSILON) for state in active]
        arrows = {(names[s], names[t]) for s, symbol in taken for t in automaton.delta[s].get(symbol, ())}
        frames.append(Frame(read, [names[state] for state in sorted(active)], sorted(arrows)))
        before = active
    return frames
