"""The keys of a problem that asks for a model of a language."""

from checker.exercises.spec import ALPHABET, DIALECT, Field, Type
from checker.i18n import gettext_noop

RULES = {
    "max_states": gettext_noop("Too many states"),
    "max_length": gettext_noop("Regex too long"),
    "minimal": gettext_noop("Not minimal"),
    "total": gettext_noop("Not total"),
    "no_epsilon": gettext_noop("Has ε-moves"),
    "one_start": gettext_noop("Several start states"),
}
ANSWERS = {
    "any": gettext_noop("Any automaton or regex"),
    "dfa": gettext_noop("A DFA"),
    "nfa": gettext_noop("An NFA"),
    "regex": gettext_noop("A regex"),
}
CREDIT = Field(
    "credit",
    Type.CHOICE,
    gettext_noop("Wrong answers"),
    choices={"partial": gettext_noop("Get partial credit"), "all-or-nothing": gettext_noop("Get nothing")},
)
_CHECKS = gettext_noop("Check your reference")
_FORM = gettext_noop("Rules on form")

FIELDS = (
    ALPHABET,
    Field(
        "reference",
        Type.MODEL,
        gettext_noop("Reference"),
        gettext_noop("A regex (with & and ~ if you like) or an automaton. Students never see it until you release it."),
        required=True,
    ),
    Field("answer", Type.CHOICE, gettext_noop("Students give"), choices=ANSWERS),
    CREDIT,
    DIALECT,
    Field("accepts", Type.WORDS, gettext_noop("Words that must be in"), gettext_noop("One a line."), group=_CHECKS),
    Field("rejects", Type.WORDS, gettext_noop("Words that must be out"), gettext_noop("One a line."), group=_CHECKS),
    Field(
        "second_reference",
        Type.MODEL,
        gettext_noop("Second reference"),
        gettext_noop("The same language, written another way. You are told if the two disagree."),
        group=_CHECKS,
    ),
    Field("max_states", Type.NUMBER, gettext_noop("At most this many states"), group=_FORM),
    Field("max_length", Type.NUMBER, gettext_noop("At most this many symbols in a regex"), group=_FORM),
    Field("minimal", Type.FLAG, gettext_noop("The DFA must be minimal"), group=_FORM),
    Field("total", Type.FLAG, gettext_noop("Every state needs a move on every symbol"), group=_FORM),
    Field("no_epsilon", Type.FLAG, gettext_noop("No ε-moves"), group=_FORM),
    Field("one_start", Type.FLAG, gettext_noop("Only one start state"), group=_FORM),
    Field("allow_extended", Type.FLAG, gettext_noop("Students may use & and ~ in a regex"), group=_FORM),
    Field("allow_regex_edges", Type.FLAG, gettext_noop("Edges may carry words and regexes"), group=_FORM),
    Field(
        "deductions",
        Type.SHARES,
        gettext_noop("Deductions"),
        gettext_noop("An answer that breaks a rule is refused, at no cost, unless you give a deduction for that rule."),
        choices=RULES,
        group=_FORM,
    ),
    Field(
        "given",
        Type.MODEL,
        gettext_noop("Starting automaton"),
        gettext_noop("The editor opens with it, and only improvement on it earns credit."),
        group=gettext_noop("A head start"),
    ),
)
