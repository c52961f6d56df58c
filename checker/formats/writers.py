"""Writes a model in a named format, converting between regex and automaton where the format needs it."""

from collections.abc import Callable

from checker.formats.automata_lib import write_automata_lib
from checker.formats.diagram import diagram_of
from checker.formats.graphviz import write_dot, write_svg
from checker.formats.jflap import write_jflap
from checker.formats.moves import write_moves
from checker.formats.regex.writer import write_tree
from checker.formats.table import write_table
from checker.formats.tikz import write_tikz
from checker.model import Model
from checker.regular.elimination import to_regex
from checker.regular.machine import Regular
from checker.regular.regex import Regex, RegexAutomaton, as_automaton


def _regular(model: Model) -> Regular:
    if not isinstance(model, Regular):
        raise TypeError("Only finite automata and regexes can be written in this format.")
    return model


def write_text(model: Model, dialect: str = "textbook") -> str:
    """The model as a person would type it, converted to nothing else."""
    if isinstance(model, Regex):
        return write_tree(model.root, dialect) + "\n"
    if isinstance(model, RegexAutomaton):
        return write_moves(model, dialect)
    return write_table(as_automaton(_regular(model)))


WRITERS: dict[str, Callable[[Model, str], str]] = {
    "text": write_text,
    "jflap": lambda model, _dialect: write_jflap(_regular(model)),
    "json": lambda model, _dialect: write_automata_lib(as_automaton(_regular(model))),
    "table": lambda model, _dialect: write_table(as_automaton(_regular(model))),
    "regex": lambda model, dialect: write_text(to_regex(_regular(model)), dialect),
    "dot": lambda model, _dialect: write_dot(diagram_of(model)),
    "svg": lambda model, _dialect: write_svg(diagram_of(model)),
    "tikz": lambda model, _dialect: write_tikz(diagram_of(model)),
}


def write(model: Model, to: str = "text", dialect: str = "textbook") -> str:
    if to not in WRITERS:
        raise ValueError(f"to must be one of {tuple(WRITERS)}, not {to!r}.")
    return WRITERS[to](model, dialect)
