"""Hopcroft's minimization, in O(k n log n) for n states and k symbols.

Start from the partition into accepting and rejecting states. A block splits every block in which some states lead
into it on a symbol and others do not. Of the two halves only the smaller needs to split others in its turn.
"""

from checker.limits import Budget
from checker.regular.dfa import Dfa, explore, tabulate
from checker.regular.machine import Machine


def equivalence_classes(dfa: Dfa) -> list[int]:
    """For each state, a number that it shares with exactly the states that accept the same words."""
    blocks = sorted(filter(None, (set(dfa.accepting), set(range(len(dfa))) - dfa.accepting)), key=len)
    block_of = [0] * len(dfa)
    for state in blocks[-1]:
        block_of[state] = len(blocks) - 1
    sources_by_symbol = [_sources(column) for column in zip(*dfa.rows, strict=True)]
    splitters = [0]
    while splitters and len(blocks) < len(dfa):
        splitter = list(blocks[splitters.pop()])
        for sources in sources_by_symbol:
            touched: dict[int, list[int]] = {}
            for target in splitter:
                for source in sources[target]:
                    touched.setdefault(block_of[source], []).append(source)
            for index, inside in touched.items():
                block = blocks[index]
                if len(inside) == len(block):
                    continue
                smaller = set(inside) if 2 * len(inside) <= len(block) else block.difference(inside)
                block -= smaller
                fresh = len(blocks)
                for state in smaller:
                    block_of[state] = fresh
                splitters.append(fresh)
                blocks.append(smaller)
    return block_of


def _sources(targets: tuple[int, ...]) -> list[list[int]]:
    sources: list[list[int]] = [[] for _ in targets]
    for source, target in enumerate(targets):
        sources[target].append(source)
    return sources


def quotient(dfa: Dfa) -> Dfa:
    """The minimal total DFA."""
    block_of = equivalence_classes(dfa)
    member = {block: state for state, block in enumerate(block_of)}
    if len(member) == len(dfa):
        return dfa
    return explore(
        dfa.alphabet,
        block_of[0],
        lambda block: [block_of[target] for target in dfa.rows[member[block]]],
        lambda block: member[block] in dfa.accepting,
    )[0]


def minimal_dfa(machine: Machine, budget: Budget) -> Dfa:
    dfa = tabulate(machine, budget)
    budget.spend(len(dfa) * len(dfa.alphabet) * len(dfa).bit_length())
    return quotient(dfa)
