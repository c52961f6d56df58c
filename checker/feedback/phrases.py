"""Every sentence of feedback, by the code of its finding, with the section it goes in and who may read it."""

from typing import NamedTuple

from checker.feedback.findings import Disclosure
from checker.i18n import gettext_noop, ngettext_noop


class Section(NamedTuple):
    name: str
    level: Disclosure
    phrases: dict[str, str | tuple[str, str]]
    """A pair is singular and plural, by the value `count`. An empty phrase marks data that is kept but not said."""


# Form is about the answer alone, so it gives nothing away and is told even where verdicts are withheld.
FORM = Section(
    "form",
    Disclosure.RECEIPT,
    {
        "wrong-kind": gettext_noop("This is {given_kind}, but the problem asks for {wanted_kind}."),
        "two-moves": gettext_noop(
            "This is not a DFA: {state} has more than one move on {symbol}, to {states}. Keep one of them."
        ),
        "epsilon-move": gettext_noop(
            "{state} has an ε-move, and this problem allows none. Every move must read a symbol."
        ),
        "several-starts": gettext_noop("{states} are all start states, and this problem allows only one."),
        "word-on-edge": gettext_noop(
            "The move from {state} to {target} reads {label}, but a move here reads one symbol. "
            "Add states to read symbols in a row; for a choice, write commas between them."
        ),
        "regex-on-edge": gettext_noop(
            "The move from {state} to {target} carries the regex {label}, but a move here reads one symbol. "
            "Build that part from states and moves."
        ),
        "regex-in-automaton": gettext_noop(
            "If {label} is your regex, type it on its own, without the automaton around it."
        ),
        "extended-regex": gettext_noop(
            "This problem does not allow intersection `&` or complement `~`. Use union, concatenation and star."
        ),
        "too-many-states": gettext_noop("This has {size} states, and the problem allows at most {most}."),
        "too-long": gettext_noop("Written out, this regex has {size} symbols, and the problem allows at most {most}."),
        "not-total": gettext_noop("{state} has no move on {symbol}, and this problem asks for a move on every symbol."),
        "not-minimal-merge": gettext_noop(
            "This DFA is not minimal: some of its states accept the same words, so they can be merged."
        ),
        "not-minimal-unreachable": gettext_noop("This DFA is not minimal: no word reaches {states}."),
    },
)
SCORE = Section(
    "score",
    Disclosure.VERDICT,
    {
        "score-correct": gettext_noop("Your answer accepts exactly the right words: full marks."),
        "score-correct-language": gettext_noop("Your answer accepts exactly the right words."),
        "score-all-or-nothing": gettext_noop("This problem gives marks only for a fully correct answer."),
        "score-repair": ngettext_noop(
            "Your answer is {count} edit away from a correct answer, which earns {share}.",
            "Your answer is {count} edits away from a correct answer, which earns {share}.",
        ),
        "score-only-epsilon": gettext_noop(
            "Your answer is wrong on a single word, which counts as one slip and earns {share}."
        ),
        "score-density": gettext_noop(
            "On words of up to {length} symbols, your answer and the language overlap by {overlap_share}, "
            "which earns {share}."
        ),
        "score-none": gettext_noop(
            "No partial credit: no small fix was found, and your answer's words overlap too little with the language."
        ),
        "score-everything": gettext_noop("An answer that accepts every word earns no credit."),
        "score-nothing": gettext_noop("An answer that accepts no word earns no credit."),
        "score-improvement": gettext_noop(
            "Only improvement on the automaton that you were given counts: it earns {share}."
        ),
        "deduction": gettext_noop("A rule on form is broken, which takes off {share}."),
        "other-dialect-textbook": gettext_noop(
            "In this course `+` means “or”. Your regex would be right if it meant “one or more”: write `^+` for that."
        ),
        "other-dialect-programming": gettext_noop(
            "In this course `+` means “one or more”. Your regex would be right if it meant “or”: write `|` for that."
        ),
        "undecided": gettext_noop(
            "This answer is too large to check automatically. It is not marked wrong: staff will look at it."
        ),
        "unreadable": gettext_noop("This answer could not be read automatically. Staff will look at it."),
        "by-hand": gettext_noop("Staff will read and score this answer."),
    },
)
COUNTEREXAMPLES = Section(
    "counterexample",
    Disclosure.COUNTEREXAMPLES,
    {
        "extra": gettext_noop("Your answer wrongly accepts {word}: that word is not in the language."),
        "missing": gettext_noop("Your answer wrongly rejects {word}: that word is in the language."),
    },
)
DETAILS = Section(
    "detail",
    Disclosure.COUNTEREXAMPLES,
    {
        "run-accepts": gettext_noop("It goes {path}, and that last state is accepting."),
        "run-rejects": gettext_noop("It goes {path}, and that last state is not accepting."),
        "run-sets-accept": gettext_noop("The active states go {path}, and {state} is accepting."),
        "run-sets-reject": gettext_noop("The active states go {path}, and it ends with no accepting state active."),
        "run-stays-accepts": gettext_noop("It reads nothing, so it ends in {state}, which is accepting."),
        "run-stays-rejects": gettext_noop("It reads nothing, so it ends in {states}, where it does not accept."),
        "run-stuck": ngettext_noop(
            "After {prefix_word} it is stuck: {states} has no move on {symbol}.",
            "After {prefix_word} it is stuck: none of {states} has a move on {symbol}.",
        ),
        "run-stuck-at-once": ngettext_noop(
            "It is stuck at once: {states} has no move on {symbol}.",
            "It is stuck at once: none of {states} has a move on {symbol}.",
        ),
        "regex-stuck": gettext_noop("No word that your regex matches begins with {prefix_word}."),
        "more-extra": gettext_noop("Also wrongly accepted: {words}."),
        "more-missing": gettext_noop("Also wrongly rejected: {words}."),
    },
)
SUMMARIES = Section(
    "diagnosis",
    Disclosure.COUNTEREXAMPLES,
    {
        "only-epsilon": gettext_noop("The empty word ε is the only mistake: every other word is handled correctly."),
        "finitely-many": ngettext_noop(
            "Only {count} word is handled wrongly; all the others are right.",
            "Only {count} words are handled wrongly; all the others are right.",
        ),
        "too-few": gettext_noop(
            "It accepts too few words: all that it accepts are in the language, but some are left out."
        ),
        "too-many": gettext_noop("It accepts too many words: all those in the language, and others too."),
        "unknown-missing": gettext_noop("The check stopped before it could tell whether any word is wrongly rejected."),
        "unknown-extra": gettext_noop("The check stopped before it could tell whether any word is wrongly accepted."),
    },
)
HINTS = Section(
    "hint",
    Disclosure.HINTS,
    {
        "complemented": gettext_noop(
            "Accepting and rejecting are swapped: it accepts exactly the words that it should reject."
        ),
        "reversed": gettext_noop(
            "The language is reversed: your answer would be right if words were read from right to left."
        ),
        "symbols-swapped": gettext_noop("The roles of {symbol} and {other_symbol} are swapped."),
        "brackets": gettext_noop(
            "With other brackets this regex would be right. A star binds tightest, then concatenation, then union."
        ),
        "nerode": gettext_noop(
            "{first_word} and {second_word} both reach {state}, but after {suffix_word} one must be accepted "
            "and the other not, so they need different states."
        ),
        "nerode-now": gettext_noop(
            "{first_word} and {second_word} both reach {state}, but one must be accepted and the other not, "
            "so they need different states."
        ),
        "look-at-state": gettext_noop("Look again at {state}: the smallest fix changes something there."),
        "look-at-part": gettext_noop("Look again at the part {label}: the smallest fix changes something there."),
    },
)
REMARKS = Section(
    "remark",
    Disclosure.VERDICT,
    {
        "unreachable": gettext_noop("No word reaches {states}, so that part has no effect."),
        "missing-moves": ngettext_noop(
            "{state} has no move on {symbol}, so a word that needs that move is rejected. Is that what you meant?",
            (
                "{count} moves are left out, such as from {state} on {symbol}. "
                "That is fine only where the word should be rejected whatever follows."
            ),
        ),
        "no-accepting": gettext_noop("No state is accepting, so no word is accepted."),
    },
)
REPAIR = Section(
    "repair",
    Disclosure.EVERYTHING,
    {
        "repaired": "",
        "edit-redirect": gettext_noop("Let the move from {state} on {symbol} go to {new}, not to {old}."),
        "edit-add-move": gettext_noop("Add a move from {state} on {symbol} to {new}."),
        "edit-remove-move": gettext_noop("Remove the move from {state} on {symbol} to {old}."),
        "edit-accept": gettext_noop("Make {state} accepting."),
        "edit-reject": gettext_noop("Make {state} not accepting."),
        "edit-move-start": gettext_noop("Start in {new}, not in {state}."),
        "edit-add-state": gettext_noop("Add a state, {state}."),
        "edit-rewrite": gettext_noop("Change {old} to {new}, which gives {whole}."),
        "edit-brackets": gettext_noop("Change the brackets: {new}."),
    },
)

SECTIONS = (FORM, SCORE, COUNTEREXAMPLES, DETAILS, SUMMARIES, HINTS, REMARKS, REPAIR)
