"""Five-tuples and lists of moves: `δ(q, a) = p`, `q -a-> p`, `q, a -> p`, `q -> p : a` and `(q, a, p)`."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from checker.errors import ReadError
from checker.formats.context import Context, quote
from checker.formats.declarations import Declarations
from checker.formats.lines import Line, StateNames, split_outside, state_name, unwrap, writable_names
from checker.formats.regex.writer import write_tree
from checker.formats.sketch import Sketch, States
from checker.i18n import _
from checker.model import Model
from checker.regular.regex import RegexAutomaton

_FUNCTION = r"(?:δ|delta|[dfT])(?:_?[A-Z0-9]|')? *"
_CALL = re.compile(rf"(?:{_FUNCTION})?(?=\()")
_RELATION = re.compile(rf"{_FUNCTION}[:=] *\{{?")
_GIVES = re.compile(r"\) *(?:=>|:=|=|-{1,3}>|→|∋|:) *")
_ARROW = re.compile(r"(?:->|→|=>)(?!['\"])")
_LABEL_AFTER = re.compile(r" *(?::| on | with |\[)")


class Entry(NamedTuple):
    """One move as it was written."""

    line: Line
    source: str
    label: str
    result: str


def has_moves(lines: list[Line], *, is_declared: bool) -> bool:
    """Whether some line is surely a move. `(a, b, c)` and `S -> a[S]` are not, unless states are declared too."""
    for line in lines:
        if not re.search(r"[=>→∋]|\(.*,.*,", line.text):
            continue
        with suppress(ReadError):
            for entry in _line_entries(line, Context(None)):
                is_plain = _GIVES.search(line.text) or line.text.find(entry.label) < len(
                    _ARROW.split(line.text)[0]
                ) < len(line.text)
                if re.match(r"""[\w{(<\[∅]|"\w""", entry.source) and (is_declared or is_plain or " : " in line.text):
                    return True
    return False


def entries(lines: list[Line], context: Context) -> list[Entry]:
    found: list[Entry] = []
    for index, line in enumerate(lines):
        parsed = list(_line_entries(line, context))
        if not parsed and index == 0 and len(lines) > 1 and not re.search("[=>→]", line.text):
            context.note(_("Line {line} was taken for a title, and skipped.").format(line=line.number))
        elif not parsed:
            raise _not_a_move(line)
        found += parsed
        context.limits.check("transitions", len(found))
    return found


def _not_a_move(line: Line) -> ReadError:
    cause = _("{text} is not a move that we can read. Write one move a line, as `δ(q, a) = p` or `q -a-> p`.")
    return ReadError(cause.format(text=quote(line.text.strip())), line.number)


def _line_entries(line: Line, context: Context) -> Iterator[Entry]:
    text = line.text.replace("\t", " ").strip().removeprefix("- ").removesuffix("\\\\").rstrip(",; ")
    if relation := _RELATION.match(text):
        text = text[relation.end() :].strip()
    if text.count("}") > text.count("{") and text.endswith("}"):
        text = text[:-1]
    text = (unwrap(text, "{") or text) if text.startswith(("{(", "{ (")) else text
    for statement in [text] if ";" in context.symbols else filter(None, split_outside(text, ";", context.symbols)):
        parsed = _calls(statement, line) if _CALL.match(statement) else []
        if not (parsed := parsed or _arrows(statement, line, context)) and statement != text:
            raise _not_a_move(line)
        yield from parsed


def _calls(text: str, line: Line) -> list[Entry]:
    """`δ(q, a) = p` and `(q, a, p)`, several to a line."""
    statements: list[list[str]] = []
    for piece in split_outside(text, ",") if text.count("(") == text.count(")") else [text]:
        is_new = _CALL.match(piece) and (
            _GIVES.search(piece) or not _GIVES.search(statements[-1][0]) if statements else True
        )
        if is_new or not statements:
            statements.append([piece])
        else:
            statements[-1].append(piece)
    found = []
    for pieces in statements:
        statement = ",".join(pieces)
        statement = statement[statement.find("(") :]
        if gives := _GIVES.search(statement):
            inside, result = statement[1 : gives.start()], statement[gives.end() :]
            source = split_outside(inside, ",")[0]
            label = inside.strip()[len(source) :].strip()
            if not label.startswith(","):
                return []
            found.append(Entry(line, source, label[1:].strip(), result.strip()))
        elif len(parts := split_outside(unwrap(statement, "(") or "", ",")) == 3:
            found.append(Entry(line, *parts))
        else:
            return []
    return found


def _arrows(text: str, line: Line, context: Context) -> list[Entry]:
    head, *tails = (piece.strip() for piece in _ARROW.split(text))
    found = []
    for index, tail in enumerate(tails):
        source, label = _source_and_label(head, context)
        if not label and len(tails) == 1 and (after := _LABEL_AFTER.search(tail[:250], 1)):
            tail, label = tail[: after.start()], tail[after.end() :].strip().removesuffix("]" * after[0].endswith("["))
        if not (source and label):
            return []
        if index < len(tails) - 1:
            # Either a chain, `p -a-> q -b-> r`, or the next move after a comma.
            first = split_outside(tail, ",")[0]
            is_chain = bool(_source_and_label(first, context)[1])
            head = tail if is_chain else tail[len(first) :].lstrip(", ")
            tail = _source_and_label(tail, context)[0] if is_chain else first
        found.append(Entry(line, source, label, tail))
    return found


def _source_and_label(head: str, context: Context) -> tuple[str, str]:
    source = split_outside(head, " ,")[0]
    rest = head[len(source) :].strip()
    if (not rest or (source.count("-") == 1 and rest[0] == ",")) and "-" in source.rstrip("-"):
        source = source.partition("-")[0]
        rest = head[len(source) :]
    if rest.startswith(","):
        return source, rest[1:].strip()
    label = rest.strip("-").strip() if rest.startswith("-") else rest
    if rest.startswith("-") and "-" in context.symbols and (not label or label[0] == "," or label[-1] == ","):
        label = "-" * (not label or label[0] == ",") + label + "-" * label.endswith(",")
    return source, label


class ListedStates:
    """The states of a list of moves: those that are declared, or else those that the moves mention."""

    def __init__(self, states: States, declarations: Declarations, moves: list[Entry]) -> None:
        self.states = states
        self.declarations = declarations
        declared = declarations.state_list()
        self.is_closed = bool(declared)
        self.names = StateNames(declared or [state_name(move.source) for move in moves])
        for name in declared:
            states.named(name)
        for move in moves:
            self.find(move.source, move.line)

    def find(self, text: str, line: Line) -> int:
        name = self.names.one(text) or state_name(text)
        if self.is_closed and name not in self.names.names:
            cause = _("{name} is not one of the states. Check its spelling, or list it after `states:`.")
            raise ReadError(cause.format(name=quote(name)), *line.place(name))
        return self.states.named(name)

    def targets(self, move: Entry) -> list[int]:
        has_spaces = " " in move.result and sum(map(bool, split_outside(move.result, " "))) > 1
        if has_spaces and "," not in move.result and self.names.one(move.result) is None:
            raise _not_a_move(move.line)
        return [self.find(name, move.line) for name in self.names.listed(move.result)]

    def mark(self, *, needs_accepting: bool = True) -> None:
        """Call it last: a start or accepting state that no move mentions is a typing slip."""
        if not self.states.names:
            for value in self.declarations.values["start"]:
                self.states.named(state_name(value.text))
        names = StateNames([str(key) for key in self.states.index])
        self.states.starts.update(map(self.states.find, self.declarations.states_of("start", names)))
        self.states.accepting.update(map(self.states.find, self.declarations.states_of("accepting", names)))
        self.states.require_start(how_to_mark_start())
        if needs_accepting and not self.declarations.values["accepting"]:
            self.states.context.note(
                _("No accepting states are listed. To list some, add a line like `accept: q1, q2`.")
            )


def how_to_mark_start() -> str:
    return _("Add a line like `start: q0`.")


def read_moves(declarations: Declarations, moves: list[Entry], context: Context) -> Model:
    sketch = Sketch(context)
    states = ListedStates(sketch, declarations, moves)
    letters = {move.label for move in moves if len(move.label) == 1}
    for move in moves:
        source = states.find(move.source, move.line)
        # With no alphabet `25` is one symbol, but `ab` beside moves on `a` and on `b` is a word.
        long_symbols = move.label.replace(",", "").replace(" ", "").isalnum() and not set(move.label) <= letters
        with move.line.blamed(move.label):
            for target in states.targets(move):
                sketch.connect(source, move.label, target, long_symbols=long_symbols)
    states.mark()
    return sketch.finish(how_to_mark_start())


def write_declarations(names: list[str], starts: frozenset[int], accepting: frozenset[int]) -> list[str]:
    listed = {"states": range(len(names)), "start": sorted(starts), "accept": sorted(accepting)}
    return [f"{role}: {', '.join(names[state] for state in states) or '-'}" for role, states in listed.items()]


def write_moves(automaton: RegexAutomaton, dialect: str) -> str:
    names = writable_names(automaton.states)
    lines = write_declarations(names, automaton.starts, automaton.accepting)
    lines += [f"δ({names[s]}, {write_tree(label, dialect)}) = {names[t]}" for s, label, t in automaton.edges]
    return "\n".join(lines) + "\n"
