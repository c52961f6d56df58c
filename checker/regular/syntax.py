"""The tree of a regular expression. Trees may be deep and may share subtrees, so nothing here recurses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import TypeVar

T = TypeVar("T")


class Op(Enum):
    EMPTY = auto()
    EPSILON = auto()
    SYMBOLS = auto()
    """Any one of a set of symbols: a single symbol, a class, or Σ."""
    UNION = auto()
    CONCAT = auto()
    STAR = auto()
    PLUS = auto()
    OPTION = auto()
    INTERSECTION = auto()
    COMPLEMENT = auto()


REPEATS = (Op.STAR, Op.PLUS, Op.OPTION)


class Node:
    """`size` counts the nodes of the tree written out, and `length` its symbols, ε and ∅."""

    __slots__ = ("_hash", "children", "is_extended", "length", "op", "size", "symbols")
    op: Op
    children: tuple["Node", ...]
    symbols: tuple[str, ...]
    size: int
    length: int
    is_extended: bool
    _hash: int

    def __init__(self, op: Op, children: tuple["Node", ...] = (), symbols: tuple[str, ...] = ()) -> None:
        size, length = 1, 0 if children else len(symbols) or 1
        is_extended = op is Op.INTERSECTION or op is Op.COMPLEMENT
        digest = hash((op._value_, symbols))
        for child in children:
            size += child.size
            length += child.length
            is_extended |= child.is_extended
            digest = hash((digest, child._hash))
        put = object.__setattr__
        put(self, "op", op)
        put(self, "children", children)
        put(self, "symbols", symbols)
        put(self, "size", size)
        put(self, "length", length)
        put(self, "is_extended", is_extended)
        put(self, "_hash", digest)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A regex is immutable.")

    def __reduce__(self) -> tuple[type["Node"], tuple[Op, tuple["Node", ...], tuple[str, ...]]]:
        return Node, (self.op, self.children, self.symbols)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Node):
            return NotImplemented
        pending = [(self, other)]
        while pending:
            one, two = pending.pop()
            if one is not two:
                if (one._hash, one.op, one.symbols, one.size) != (two._hash, two.op, two.symbols, two.size):
                    return False
                pending.extend(zip(one.children, two.children, strict=True))
        return True

    def __repr__(self) -> str:
        return f"<{self.op.name} of size {self.size}>"

    def walk(self) -> Iterator["Node"]:
        """Every occurrence of a subtree, parents first, from left to right."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(reversed(node.children))

    def fold(self, combine: Callable[["Node", list[T]], T]) -> T:
        """Computes a value from the leaves up, once for each distinct subtree object."""
        values: dict[int, T] = {}
        pending = [self]
        while pending:
            node = pending[-1]
            if id(node) not in values:
                if unknown := [child for child in node.children if id(child) not in values]:
                    pending.extend(unknown)
                    continue
                values[id(node)] = combine(node, [values[id(child)] for child in node.children])
            pending.pop()
        return values[id(self)]

    def used_symbols(self) -> set[str]:
        found: set[str] = set()
        self.fold(lambda node, _children: found.update(node.symbols))
        return found


EMPTY_SET = Node(Op.EMPTY)
EMPTY_WORD = Node(Op.EPSILON)


def any_of(symbols: Iterable[str]) -> Node:
    listed = tuple(dict.fromkeys(symbols))
    return Node(Op.SYMBOLS, (), listed) if listed else EMPTY_SET


@lru_cache(maxsize=1024)
def symbol(name: str) -> Node:
    return Node(Op.SYMBOLS, (), (name,))


def join(op: Op, parts: Sequence[Node]) -> Node:
    """A union, concatenation or intersection of any number of parts."""
    if len(parts) == 1:
        return parts[0]
    if not parts:
        return EMPTY_WORD if op is Op.CONCAT else EMPTY_SET
    return Node(op, tuple(parts))


def spell(word: Iterable[str]) -> Node:
    return join(Op.CONCAT, [symbol(name) for name in word])
