"""The kinds of model, by the names that `read` takes."""

from checker.contextfree.grammar import Grammar
from checker.contextfree.pda import Pda
from checker.i18n import _, gettext_noop
from checker.model import Model
from checker.regular.regex import Regex
from checker.turing.machine import TuringMachine

KINDS = {
    "regex": gettext_noop("a regex"),
    "automaton": gettext_noop("a finite automaton"),
    "grammar": gettext_noop("a grammar"),
    "pda": gettext_noop("a pushdown automaton"),
    "tm": gettext_noop("a Turing machine"),
}
ANSWER_KINDS = {
    "any": gettext_noop("an automaton or a regex"),
    "model": gettext_noop("a model of any kind"),
    "dfa": gettext_noop("a DFA"),
    "nfa": gettext_noop("an NFA"),
    **KINDS,
}


def kind_of(model: Model) -> str:
    return {Regex: "regex", Grammar: "grammar", Pda: "pda", TuringMachine: "tm"}.get(type(model), "automaton")


def describe_kind(kind: str) -> str:
    return _(ANSWER_KINDS[kind])
