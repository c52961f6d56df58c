"""Feedback on grammars, pushdown automata, Turing machines and the pumping game."""

from checker.feedback.findings import Disclosure
from checker.feedback.phrases import Section
from checker.i18n import gettext_noop

_FORM = Section(
    "form",
    Disclosure.RECEIPT,
    {
        "not-chomsky": gettext_noop(
            "{label} is not in Chomsky normal form. "
            "A right side is two variables or one terminal; only a start that is on no right side may give ε."
        ),
        "not-linear": gettext_noop("{label} is not linear: its right side has more than one variable."),
        "not-right-linear": gettext_noop("{label} is not right-linear: a variable may stand only at the end."),
        "ambiguous": gettext_noop("This grammar is ambiguous: {some_word} has two parse trees."),
        "two-choices": gettext_noop("This is not deterministic: in {state}, both {old} and {new} can apply."),
        "derivation-start": gettext_noop("Begin with the start variable, {label}."),
        "pump-no-word": gettext_noop("Choose a word first."),
        "pump-too-short": gettext_noop("{some_word} is too short: it needs at least {length} symbols."),
        "pump-not-in": gettext_noop("{some_word} is not in the language, so the lemma says nothing about it."),
        "pump-split": gettext_noop("The site has tried every split, and chooses {parts}."),
        "pump-no-exponent": gettext_noop("Now choose an exponent."),
    },
)
_SCORE = Section(
    "score",
    Disclosure.VERDICT,
    {
        "score-agrees": gettext_noop(
            "Your answer agrees with the language on all words up to length {length}, "
            "and on any longer ones that were tried."
        ),
        "proved-no-extra": gettext_noop("It is proved that every word it accepts, however long, is in the language."),
        "score-no-overlap": gettext_noop(
            "No partial credit: your answer's words overlap too little with the language."
        ),
        "score-finite": gettext_noop("An answer with finitely many words earns no credit for an infinite language."),
        "score-not-decider": gettext_noop(
            "It accepts the right words among those tried, but does not decide the language, which earns {share}."
        ),
        "score-unfinished": gettext_noop(
            "No partial credit: the answer is wrong, "
            "and could not be checked on all the words that credit is counted on."
        ),
        "score-outputs-correct": gettext_noop(
            "Your machine gives the right output on all inputs up to length {length}, "
            "and on any longer ones that were tried."
        ),
        "score-outputs": gettext_noop("The inputs that your machine turns into the right output earn {share}."),
        "undecided-run": gettext_noop(
            "A run did not end within its step budget. That is not a rejection, so this is not marked wrong: "
            "staff will look at it."
        ),
        "score-game-won": gettext_noop("You win the game: full marks."),
        "score-good-word": gettext_noop("Your word can win, but not with that exponent, which earns {share}."),
        "score-game-lost": gettext_noop("The site wins this game."),
    },
)
_COUNTEREXAMPLES = Section(
    "counterexample",
    Disclosure.COUNTEREXAMPLES,
    {
        "must-halt": gettext_noop(
            "On {word} your machine loops for ever: a configuration comes back. A decider must stop."
        ),
        "must-reject": gettext_noop(
            "On {word} your machine gets stuck. In this course it must enter a rejecting state."
        ),
        "steps-spent": gettext_noop("On {word} your machine had not stopped after {steps} steps."),
        "wrong-output": gettext_noop("On {word} your machine leaves {given_word}, not {wanted_word}."),
        "no-output": gettext_noop("On {word} your machine should accept, and leave {wanted_word}."),
    },
)
_DETAILS = Section(
    "detail",
    Disclosure.COUNTEREXAMPLES,
    {
        "run-tree": gettext_noop("Your grammar gives it like this:"),
        "run-loops": gettext_noop("It loops for ever: a configuration comes back."),
        "run-halts": gettext_noop("It stops where no move applies, in a state that is not accepting."),
        "run-refuses": gettext_noop("It enters a rejecting state."),
    },
)
_SUMMARIES = Section(
    "diagnosis",
    Disclosure.COUNTEREXAMPLES,
    {
        "finite-for-infinite": gettext_noop("Your answer has finitely many words, but the language is infinite."),
        "only-epsilon-so-far": gettext_noop("Up to length {length}, the empty word ε is the only mistake."),
        "only-missing-so-far": gettext_noop("Up to length {length}, it accepts no word that it should not."),
        "only-extra-so-far": gettext_noop("Up to length {length}, it accepts every word that it should."),
        "unknown-rest": gettext_noop(
            "The check could not settle every word, so there may be other or shorter mistakes."
        ),
    },
)
_STEPS = Section(
    "step",
    Disclosure.COUNTEREXAMPLES,
    {
        "step-not-a-rule": gettext_noop("Step {number}: no single rule turns {old} into {new}."),
        "step-not-leftmost": gettext_noop(
            "Step {number}, from {old} to {new}, does not replace the leftmost variable."
        ),
        "step-not-rightmost": gettext_noop(
            "Step {number}, from {old} to {new}, does not replace the rightmost variable."
        ),
        "step-dead-end": gettext_noop("Step {number} follows a rule, but {new} can no longer become the word."),
        "derivation-end": gettext_noop("The derivation ends in {label}, not in {some_word}."),
        "wrong-cyk": gettext_noop("Cell {label} is wrong."),
        "cyk-follows": gettext_noop("Cell {label} is wrong only through a shorter cell."),
        "wrong-membership": gettext_noop(
            "Look again at whether the grammar gives the word: the cell of the whole word tells."
        ),
        "pump-out": gettext_noop("With i = {exponent} the word becomes {some_word}, which is not in the language."),
        "pump-in": gettext_noop("With i = {exponent} the word becomes {some_word}, which is still in the language."),
        "pump-other-word": gettext_noop(
            "No exponent up to {most} beats this split. Choose a word that leaves the site less room."
        ),
    },
)

MACHINE_SECTIONS = (_FORM, _SCORE, _COUNTEREXAMPLES, _DETAILS, _SUMMARIES, _STEPS)
