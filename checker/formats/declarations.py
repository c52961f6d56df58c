"""The lines around a table or a list of moves: `start: q0`, `F = {q2}`, `M = (Q, Σ, δ, q0, F)`."""

import re
from typing import NamedTuple

from checker.errors import ReadError
from checker.formats.context import Context, quote
from checker.formats.lines import Line, StateNames, split_outside, unwrap
from checker.formats.symbols import parse_alphabet
from checker.i18n import _

START_WORDS = r"start(?:ing)?|initial|init|inizial[ei]|inizio|inicia(?:l|is)|início"
ACCEPT_WORDS = r"accept(?:ing|ance|ed|s)?|finals?|final[ei]|finais|(?:di )?accettazione|accettanti|(?:de )?aceitação"
_STATES = r"states?|stat[oi]|estados?"


def _role(words: str) -> str:
    return rf"(?:the )?(?:(?:{_STATES}) )?(?:{words})(?:[ _](?:{_STATES})(?:\(s\))?)?"


_ROLES = {
    "start": rf"(?i:{_role(START_WORDS)})|q0|s0|s|S|I|Q0",
    "accepting": rf"(?i:{_role(ACCEPT_WORDS)})|F|A|Qf|QF",
    "states": rf"(?i:{_STATES})|Q|K",
    "alphabet": r"(?i:(?:input[ _])?(?:alphabet|symbols)|alfabeto|sigma)|Σ",
    "stack": r"(?i:(?:initial |start )?stack(?: start| bottom)?(?: symbol)?|bottom|pila|pilha)|Z0",
    "blank": r"(?i:blank(?: symbol)?|bianco|branco)",
    "rejecting": rf"(?i:{_role('reject(?:ing)?|(?:di )?rifiuto|(?:de )?rejeição')})",
    "ignored": r"(?i:(?:stack|tape) alphabet|gamma|name|type)|Γ",
}
_DECLARATION = re.compile(
    "(?:" + "|".join(f"(?P<{role}>{words})" for role, words in _ROLES.items()) + r") *(?:[:=]| is | are ) *"
)
_BARE = re.compile(
    rf"(?:(?P<start>{_role(START_WORDS)})|(?P<accepting>{_role(ACCEPT_WORDS)})) +(?=\S+$)", re.IGNORECASE
)
_SENTENCE = re.compile(
    rf"(.{{1,200}}?) (?:is|are) (?:an? )?(?:(?P<start>{_role(START_WORDS)})|{_role(ACCEPT_WORDS)})\.?", re.IGNORECASE
)
_TUPLE = re.compile(r"(?:\w{1,20} *= *)?[(<](.*)[)>](?:,? *where:?)?")
_HEADING = re.compile(
    r"(?i)(?:δ|delta|transitions?|moves|transition (?:function|table)|transizioni|transições|where) *[:=]? *\{?|\}"
)
_PLAIN_EVIDENCE = re.compile(
    rf"(?im)^[ \t]*(?:(?:{_role(START_WORDS)}|{_role(ACCEPT_WORDS)}) *[:=] *[^\s*+|()][^*+|\n]*$|(?-i:Q) *= "
    rf"*\{{|\w+ *= *\(.*δ)"
)


class Value(NamedTuple):
    text: str
    line: Line


def declares_states(text: str) -> bool:
    return bool(_PLAIN_EVIDENCE.search(text))


class Declarations:
    """Takes the declarations out of some lines; `rest` is what remains."""

    def __init__(self, lines: list[Line], context: Context) -> None:
        self.values: dict[str, list[Value]] = {role: [] for role in _ROLES}
        self._tuple_start: list[Value] = []
        self.rest = [line for line in lines if not self._take_line(line)]
        self.values["start"] = self.values["start"] or self._tuple_start
        for value in self.values["alphabet"][:1] if context.alphabet is None else ():
            with value.line.blamed():
                text = re.sub(r", *ε(?= *[,}]|$)", "", value.text)
                context.declare(() if text in ("{}", "∅") else parse_alphabet(text))

    def _take_line(self, line: Line) -> bool:
        text = " ".join(line.text.split()).removesuffix("\\\\").strip(";,| ").removeprefix("- ")
        if _HEADING.fullmatch(text):
            return True
        if (match := _TUPLE.fullmatch(text)) and len(parts := split_outside(match[1], ",")) == 5:
            return self._take_tuple(parts, line)
        if sentence := _SENTENCE.fullmatch(text):
            self.values["start" if sentence["start"] else "accepting"].append(
                Value(sentence[1].replace(" and ", ","), line)
            )
            return True
        if not (_DECLARATION.match(text) or _BARE.match(text)):
            return False
        current: list[str] = []
        found: list[tuple[str, list[str]]] = []
        for part in split_outside(text, ",;"):
            if head := _DECLARATION.match(part) or (not found and _BARE.match(part)):
                current = [part[head.end() :]]
                found.append((head.lastgroup or "", current))
            else:
                current.append(part)
        for role, parts in found:
            self.values[role].append(Value(",".join(parts).strip(", "), line))
        return True

    def _take_tuple(self, parts: list[str], line: Line) -> bool:
        states, alphabet, moves, start, accepting = parts
        if moves not in ("δ", "delta", "d", "f", "T"):
            return False
        self._tuple_start = [Value(start, line)]
        for role, part in (("states", states), ("alphabet", alphabet), ("accepting", accepting)):
            if unwrap(part) is not None:
                self.values[role].append(Value(part, line))
        return True

    def state_list(self) -> list[str]:
        return [name for value in self.values["states"] for name in StateNames(()).listed(value.text)]

    def states_of(self, role: str, names: StateNames) -> list[str]:
        found = []
        for value in self.values[role]:
            for name in names.listed(value.text if names.one(value.text) else value.text.rstrip(".")):
                if name not in names.names:
                    cause = _("{name} is not one of the states. Check its spelling, or list it after `states:`.")
                    raise ReadError(cause.format(name=quote(name)), *value.line.place(name))
                found.append(name)
        return found

    def single(self, role: str) -> str | None:
        return self.values[role][-1].text if self.values[role] else None
