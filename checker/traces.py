"""A run, step by step, for a page to play."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from checker.contextfree.pda import Pda, Stack
from checker.model import Model
from checker.regular.automaton import Automaton
from checker.turing.machine import Configuration, TuringMachine
from checker.words import EPSILON, Word

_MOST_FRAMES, _MOST_CONFIGURATIONS, _CELLS_SHOWN = 600, 20_000, 60

Step = TypeVar("Step", bound=Hashable)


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
    if isinstance(model, Pda):
        return _pda_trace(model, word)
    if isinstance(model, TuringMachine):
        return _turing_trace(model, word)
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


def _best_run(
    starts: Iterable[Step],
    following: Callable[[Step], Iterable[Step]],
    accepts: Callable[[Step], bool],
    progress: Callable[[Step, int], int],
) -> list[Step]:
    """The shortest accepting run that a bounded search finds, or else the one that gets furthest."""
    parents: dict[Step, Step | None] = dict.fromkeys(starts)
    found = [(step, 0) for step in parents]
    for step, depth in found:
        if accepts(step) or len(found) > _MOST_CONFIGURATIONS:
            break
        for later in following(step) if depth < _MOST_FRAMES else ():
            if later not in parents:
                parents[later] = step
                found.append((later, depth + 1))
    run = [max(found, key=lambda entry: (accepts(entry[0]), 0 if accepts(entry[0]) else progress(*entry)))[0]]
    while (parent := parents[run[-1]]) is not None:
        run.append(parent)
    return run[::-1]


def _frames(names: Sequence[str], run: list[tuple[int, int, Sequence[tuple[Sequence[str], int]]]]) -> list[Frame]:
    return [
        Frame(read, [names[state]], [(names[run[index - 1][0]], names[state])] if index else [], memory)
        for index, (state, read, memory) in enumerate(run)
    ]


def _pda_trace(pda: Pda, word: Word) -> list[Frame]:
    def following(step: tuple[int, int, Stack]) -> Iterable[tuple[int, int, Stack]]:
        state, read, stack = step
        for move in pda.moves_from.get(state, ())[:300] if len(stack) <= _CELLS_SHOWN + 2 * len(word) else ():
            if word[read : read + len(move.reads)] == move.reads and stack[: len(move.pops)] == move.pops:
                yield move.target, read + len(move.reads), move.pushes + stack[len(move.pops) :]

    def accepts(step: tuple[int, int, Stack]) -> bool:
        state, read, stack = step
        return read == len(word) and (not stack if pda.by_empty_stack else state in pda.accepting)

    starts = [(state, 0, pda.bottom) for state in sorted(pda.starts)]
    run = _best_run(starts, following, accepts, lambda step, _depth: step[1])
    return _frames(pda.states, [(state, read, [(stack[:_CELLS_SHOWN], 0)]) for state, read, stack in run])


def _turing_trace(machine: TuringMachine, word: Word) -> list[Frame]:
    def accepts(step: Configuration) -> bool:
        return step[0] in machine.accepting

    def window(cells: Sequence[str], head: int) -> tuple[Sequence[str], int]:
        first = max(head - _CELLS_SHOWN + 10, 0)
        return cells[first : first + _CELLS_SHOWN], head - first

    run = _best_run(machine.initial(word), machine.following, accepts, lambda _step, depth: depth)
    return _frames(machine.states, [(state, 0, [window(*tape) for tape in tapes]) for state, tapes in run])
