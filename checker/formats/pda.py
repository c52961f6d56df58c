"""Pushdown automata, from the moves as any format wrote them. A label is `a, X / YX`: read, pop, push."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from checker.contextfree.pda import Pda, PdaMove, Stack
from checker.errors import ReadError
from checker.formats.context import Context, quote
from checker.formats.lines import unquote
from checker.formats.notation import fold, means_epsilon
from checker.formats.sketch import States
from checker.formats.symbols import split_word
from checker.i18n import _

CELL = r"""(?:'[^']{1,40}'|"[^"]{1,40}"|[^,;/→]{0,60}?)"""
_LABEL = re.compile(rf" *({CELL}) *[,;] *({CELL}) *(?:/|→|->|;|,|\|) *(.{{0,400}}?) *")
_USUAL_BOTTOMS = ("Z", "Z0", "z0", "z", "$", "⊥", "#")


class WrittenMove(NamedTuple):
    source: int
    reads: str
    pops: str
    pushes: str
    target: int


def split_label(label: str) -> tuple[str, str, str]:
    match = _LABEL.fullmatch(label[:600])
    if not match:
        raise ReadError(
            _("{text} is not a move of a pushdown automaton. Write read, pop / push, as in `a, Z / AZ`.").format(
                text=quote(label)
            )
        )
    return match[1], match[2], match[3]


def build_pda(
    states: States, written: list[WrittenMove], context: Context, settings: Mapping[str, str], *, is_jflap: bool = False
) -> Pda:
    context.limits.check("transitions", len(written))
    declared = settings.get("stack")
    whole = [unquote(text.strip()) for text in (declared or "", *(move.pops for move in written))]
    known = {
        text
        for text in whole
        if re.fullmatch(r"[A-Za-z]\d+", text) and (text == declared or text[1:] == "0" or text[1] not in whole)
    }
    known = (
        set()
        if is_jflap
        else known - {text for text in known if text != declared and text[0] in whole and text[1:] in whole}
    )
    known |= {symbol for symbol in context.symbols if len(symbol) > 1}
    token = re.compile("|".join([r"'[^']+'", *map(re.escape, sorted(known, key=len, reverse=True)[:300]), r"\S"]))

    def stack(text: str) -> Stack:
        text = fold(text, context).strip()
        if text != "E" and means_epsilon(text, context) and not (is_jflap and text == "e"):
            return ()
        context.count_regex_work(len(text) // 4)
        return tuple(text.replace(" ", "")) if is_jflap else tuple(map(unquote, token.findall(text)))

    moves = [PdaMove(m.source, _word(m.reads, context), stack(m.pops), stack(m.pushes), m.target) for m in written]
    bottom = stack(declared) if declared is not None else ("Z",) if is_jflap else _bottom(moves, context)
    by_empty_stack = context.conventions.acceptance == "empty-stack"
    if not (states.accepting or by_empty_stack):
        context.note(_("No state is accepting, and this machine accepts by final state."))
    alphabet = context.final_alphabet(symbol for move in moves for symbol in move.reads)
    outline = (states.unique_names(), frozenset(states.starts), frozenset(states.accepting))
    return Pda(alphabet, *outline, tuple(dict.fromkeys(moves)), bottom, by_empty_stack, states.layout())


def _word(raw: str, context: Context) -> tuple[str, ...]:
    text = fold(raw, context).strip()
    if not text or means_epsilon(text, context):
        return ()
    if context.alphabet is None:
        return (unquote(text),) if unquote(text) != text else tuple(text.replace(" ", ""))
    words = [split_word(part, context) for part in ([unquote(text)] if unquote(text) != text else text.split())]
    if None in words:
        raise ReadError(context.not_a_symbol(text))
    return tuple(symbol for word in words for symbol in word or ())


def _bottom(moves: list[PdaMove], context: Context) -> Stack:
    """The course's convention; but a usual bottom symbol that is popped and never put there must have been there."""
    usual = context.conventions.bottom
    popped = {symbol for move in moves for symbol in move.pops}
    introduced = {symbol for move in moves for symbol in move.pushes if symbol not in move.pops}
    assumed = next(((symbol,) for symbol in _USUAL_BOTTOMS if symbol in popped - introduced), usual)
    if assumed != usual:
        context.note(
            _("The stack was taken to start with {symbol}. To say otherwise, add a line `stack:`.").format(
                symbol=quote(assumed[0])
            )
        )
    return assumed


def write_stack(symbols: Stack) -> str:
    spelled = [s if re.fullmatch(r"[A-Za-df-z0-9$#@()+*]", s) else f"'{s}'" for s in symbols]
    text = "".join(spelled)
    return " ".join(spelled) if re.search(r"[A-Za-z]\d", text) else text or "ε"


def write_label(move: PdaMove) -> str:
    return f"{write_stack(move.reads)}, {write_stack(move.pops)} / {write_stack(move.pushes)}"
