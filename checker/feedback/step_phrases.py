"""Feedback on answers that come in steps. A fault names its step; what the step should be is a fix."""

from checker.feedback.findings import Disclosure
from checker.feedback.phrases import Section
from checker.i18n import gettext_noop, ngettext_noop

_FORM = Section(
    "form",
    Disclosure.RECEIPT,
    {
        "name-means-nothing": gettext_noop(
            "The name {state} does not say what that state stands for. Use names such as {label}."
        ),
        "names-mean-the-same": gettext_noop("{state} and {target} stand for the same thing. Keep one of them."),
        "listed-twice": gettext_noop("{some_word} is listed as both in and out. Choose one."),
    },
)
_SCORE = Section(
    "score",
    Disclosure.VERDICT,
    {
        "score-steps-correct": gettext_noop("Every step is right: full marks."),
        "score-steps": gettext_noop("The steps that are right, or follow rightly from an earlier slip, earn {share}."),
    },
)
_STEPS = Section(
    "step",
    Disclosure.COUNTEREXAMPLES,
    {
        "wrong-start": gettext_noop("{state} is not the right start state."),
        "wrong-cell": gettext_noop("In the row of {state}, the move on {symbol} is wrong."),
        "wrong-accepting": gettext_noop("Look again at whether these accept: {states}."),
        "word-not-in": gettext_noop("{some_word} is not in the language."),
        "word-not-out": gettext_noop("{some_word} is in the language."),
        "word-not-apart": gettext_noop("The two agree on {some_word}."),
        "too-few-words": ngettext_noop("{label} needs {count} more word.", "{label} needs {count} more words."),
        "wrong-closure": gettext_noop(
            "The ε-closure of {state} is wrong. It holds the state itself, "
            "and all that ε-moves reach in any number of steps."
        ),
        "closure-follows": gettext_noop(
            "The ε-closure of {state} is wrong only through another closure, and is not charged again."
        ),
        "missed-pair": gettext_noop(
            "The pair {states} should be marked: {suffix_word} is accepted from just one of them."
        ),
        "marked-pair": gettext_noop("The pair {states} should not be marked: no word tells them apart."),
        "still-not-minimal": gettext_noop("Your DFA accepts the right words, but it is not minimal."),
        "wrong-first": gettext_noop(
            "The set of first positions is wrong. Remember that a starred part can be skipped."
        ),
        "wrong-last": gettext_noop("The set of last positions is wrong. Remember that a starred part can be skipped."),
        "wrong-pairs": gettext_noop(
            "The adjacent pairs are wrong. Remember that the end of a starred part can meet its beginning."
        ),
        "wrong-nullable": gettext_noop("Look again at whether the regex matches ε."),
        "wrong-position-state": gettext_noop(
            "In the automaton, state {state} is missing, or has wrong moves or marks."
        ),
        "no-automaton": gettext_noop("The automaton is missing."),
        "wrong-automaton": gettext_noop("The automaton accepts the wrong words."),
        "automaton-follows": gettext_noop(
            "The automaton follows rightly from your earlier steps, so it keeps its credit."
        ),
    },
)
_FIXES = Section(
    "repair",
    Disclosure.EVERYTHING,
    {
        "fix-start": gettext_noop("Start in {new}."),
        "fix-cell": gettext_noop("From {state} on {symbol}, go to {new}."),
        "fix-entry": gettext_noop("{label} is {new}."),
    },
)

STEP_SECTIONS = (_FORM, _SCORE, _STEPS, _FIXES)
