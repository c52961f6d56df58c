"""Graph walks, without recursion: input decides how deep they go."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def reachable(roots: Iterable[T], successors: Callable[[T], Iterable[T]]) -> list[T]:
    """In breadth-first order, the roots first."""
    order = list(dict.fromkeys(roots))
    seen = set(order)
    for node in order:
        for following in successors(node):
            if following not in seen:
                seen.add(following)
                order.append(following)
    return order


def postorder(roots: Iterable[T], successors: Callable[[T], Iterable[T]]) -> Iterator[T]:
    """Each node once, after all of its successors that are not on a cycle with it."""
    seen: set[T] = set()
    for root in roots:
        if root in seen:
            continue
        seen.add(root)
        stack = [(root, iter(successors(root)))]
        while stack:
            for following in stack[-1][1]:
                if following not in seen:
                    seen.add(following)
                    stack.append((following, iter(successors(following))))
                    break
            else:
                yield stack.pop()[0]
