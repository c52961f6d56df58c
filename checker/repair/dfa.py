"""The exact repair of a DFA.

A DFA is right exactly when each reachable state can be labelled with a state of the minimal DFA, so that start,
moves and acceptance agree. The search walks the answer breadth-first and labels states as it meets them. A move that
contradicts a label must be edited; a move to an unlabelled state may be. Nothing else is ever worth editing, so no
candidate needs an equivalence check, and a wrong turn fails within a few steps.
"""

from checker.errors import LimitError
from checker.limits import Budget
from checker.regular.automaton import Automaton
from checker.regular.dfa import Dfa
from checker.repair.edits import MOST_EDITS, NOWHERE, Change, move_change, state_change

_EFFORT = 16_000
_STEPS_PER_BRANCH = 6

Changes = tuple[Change, ...]


def dfa_repairs(answer: Automaton, minimal: Dfa, *, keep_total: bool = False, may_grow: bool = True) -> list[Changes]:
    """The repairs with the fewest edits; none if that is over three, or beyond the budget."""
    if len(minimal.live) > len(answer.states) + 1:
        return []
    for allowed in range(1, MOST_EDITS + 1):
        try:
            if found := _Labelling(answer, minimal, keep_total, may_grow).search(allowed):
                return found
        except LimitError:
            break
    return []


class _Labelling:
    def __init__(self, answer: Automaton, minimal: Dfa, keep_total: bool, may_grow: bool) -> None:
        self.answer, self.minimal, self.keep_total = answer, minimal, keep_total
        self.spare = len(answer.states)
        self.table = [[row.get(a, [NOWHERE])[0] for a in minimal.alphabet] for row in [*answer.delta, {}]]
        self.candidates = list(dict.fromkeys([*answer.reachable_states(), *range(self.spare + may_grow)]))
        self.label: dict[int, int] = {}
        self.order: list[int] = []
        self.found: list[Changes] = []
        self.budget = Budget(states=_EFFORT + len(self.table) * len(minimal.alphabet))
        self.allowed = 0

    def search(self, allowed: int) -> list[Changes]:
        self.allowed = allowed
        (start,) = self.answer.starts
        self._enter(start, 0, 0, (), ())
        for other in self.candidates:
            if other != start:
                self._enter(other, 0, 0, (), (state_change("move-start", start, other),))
        return self.found

    def _enter(self, state: int, label: int, slot: int, before: Changes, leading_here: Changes) -> None:
        """Goes on with `state` labelled, as the target of an edit or as the start."""
        self.budget.spend(_STEPS_PER_BRANCH)
        if state == self.spare:
            before += (state_change("add-state", state),)
        changes = before + leading_here + self._acceptance(state, label)
        if len(changes) <= self.allowed:
            labelled = len(self.order)
            self.label[state] = label
            self.order.append(state)
            self._walk(slot, changes)
            self._forget(labelled)

    def _walk(self, slot: int, changes: Changes) -> None:
        """Checks the moves from `slot` on. It recurses only on an edit, so at most three deep."""
        width, labelled = len(self.minimal.alphabet), len(self.order)
        while slot < len(self.order) * width:
            self.budget.spend(2)
            state, column = self.order[slot // width], slot % width
            slot += 1
            wanted, target = self.minimal.rows[self.label[state]][column], self.table[state][column]
            if self.label.get(target) == wanted or (target == NOWHERE and self._may_omit(wanted)):
                continue
            if len(changes) < self.allowed:
                self._redirect(state, column, wanted, slot, changes)
            if target == NOWHERE or target in self.label:
                break
            changes += self._acceptance(target, wanted)
            if len(changes) > self.allowed:
                break
            self.label[target] = wanted
            self.order.append(target)
        else:
            self.found.append(changes)
        self._forget(labelled)

    def _redirect(self, state: int, column: int, wanted: int, slot: int, changes: Changes) -> None:
        symbol, old = self.minimal.alphabet[column], self.table[state][column]
        # A state that has the wanted label already is as good a target as any, and binds nothing further.
        self.budget.spend(_STEPS_PER_BRANCH + len(self.order) // 4)
        ready = next((other for other, label in self.label.items() if label == wanted), NOWHERE)
        if ready != NOWHERE or self._may_omit(wanted):
            self._walk(slot, (*changes, move_change(state, symbol, old, ready)))
            return
        for other in self.candidates:
            if other != old and other not in self.label:
                self._enter(other, wanted, slot, changes, (move_change(state, symbol, old, other),))

    def _may_omit(self, label: int) -> bool:
        return not self.keep_total and label not in self.minimal.live

    def _acceptance(self, state: int, label: int) -> Changes:
        should_accept = label in self.minimal.accepting
        if (state in self.answer.accepting) == should_accept:
            return ()
        return (state_change("accept" if should_accept else "reject", state),)

    def _forget(self, keep: int) -> None:
        while len(self.order) > keep:
            del self.label[self.order.pop()]
