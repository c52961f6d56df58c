"""The main exercise: give a model of the reference's language."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Self

from checker.errors import LimitError, ReadError
from checker.exercises import form
from checker.exercises.base import Exercise, Exhibit, grade
from checker.exercises.credit import Credit, credit, improvement
from checker.exercises.grade import Grade, Verdict
from checker.exercises.language_fields import CREDIT, FIELDS, RULES
from checker.exercises.regular_answers import assess_regular
from checker.exercises.spec import ProblemError, Spec
from checker.feedback.findings import Finding
from checker.feedback.runs import remarks
from checker.feedback.wording import percent, say
from checker.formats.context import DIALECTS, Reading, quote
from checker.formats.detection import read
from checker.formats.writers import write_text
from checker.i18n import _, gettext_noop
from checker.kinds import ANSWER_KINDS, describe_kind
from checker.languages import compare, fingerprint
from checker.limits import DEFAULT_LIMITS, Limits
from checker.model import Model
from checker.regular.constructions import minimize, without_trap
from checker.regular.elimination import to_regex
from checker.regular.machine import Regular
from checker.regular.regex import Regex, as_automaton
from checker.words import Alphabet, Word, show_word

_SMALL_BUDGET = 20_000


@dataclass(frozen=True)
class Problem(Exercise[Model]):
    """A rule on form refuses an answer that breaks it, unless `deductions` gives a share to take off for it."""

    kind = "language"
    title = gettext_noop("Build an automaton or regex for a language")
    fields = FIELDS

    reference: Model
    answer: str = "any"
    _keywords_only: KW_ONLY
    credit: str = "partial"
    dialect: str = "textbook"
    given: Model | None = None
    max_states: int | None = None
    max_length: int | None = None
    minimal: bool = False
    total: bool = False
    no_epsilon: bool = False
    one_start: bool = False
    deductions: Mapping[str, Fraction] = field(default_factory=dict, hash=False)
    allow_extended: bool = False
    allow_regex_edges: bool = False
    accepts: tuple[Word, ...] = ()
    rejects: tuple[Word, ...] = ()
    second_reference: Model | None = None
    limits: Limits = DEFAULT_LIMITS

    def __post_init__(self) -> None:
        for name, choices in (("answer", ANSWER_KINDS), ("credit", CREDIT.choices), ("dialect", DIALECTS)):
            if getattr(self, name) not in choices:
                raise ProblemError(_("This must be one of: {choices}.").format(choices=", ".join(choices)), name)
        shares = {rule: Fraction(str(share)) for rule, share in self.deductions.items()}
        if not all(rule in RULES and 0 <= share <= 1 for rule, share in shares.items()):
            raise ProblemError(_("Each share must be a number from 0 to 1."), "deductions")
        object.__setattr__(self, "deductions", shares)
        if self.minimal and self.answer != "dfa":
            raise ProblemError(_("Only a DFA can be asked to be minimal."), "minimal")

    @classmethod
    def from_spec(cls, spec: Spec) -> Self:
        flags = ("minimal", "total", "no_epsilon", "one_start", "allow_extended", "allow_regex_edges")
        return cls(
            spec.model("reference"),
            spec.choice("answer"),
            credit=spec.choice("credit"),
            dialect=spec.choice("dialect"),
            given=spec.optional_model("given"),
            max_states=spec.number("max_states"),
            max_length=spec.number("max_length"),
            deductions=spec.shares("deductions"),
            accepts=spec.words("accepts"),
            rejects=spec.words("rejects"),
            second_reference=spec.optional_model("second_reference"),
            limits=DEFAULT_LIMITS,
            **{name: spec.flag(name) for name in flags},
        )

    @property
    def alphabet(self) -> Alphabet:
        return self.reference.alphabet

    @property
    def widget(self) -> str:
        return "automaton" if self.answer == "nfa" else self.answer

    def read(self, source: str | bytes) -> Reading[Model]:
        return read(source, self.alphabet, dialect=self.dialect, limits=self.limits)

    def objections(self, answer: Model) -> list[Finding]:
        allowances = {"allow_extended": self.allow_extended, "allow_regex_edges": self.allow_regex_edges}
        wrong_kind = list(form.kind_faults(answer, self.answer, **allowances))
        return wrong_kind or [finding for rule, finding in self._broken_rules(answer) if rule not in self.deductions]

    def _broken_rules(self, answer: Model) -> Iterator[tuple[str, Finding]]:
        checks = {
            "max_states": self.max_states is not None and form.max_states(answer, self.max_states),
            "max_length": self.max_length is not None and form.max_length(answer, self.max_length),
            "minimal": self.minimal and form.minimal(answer),
            "total": self.total and form.total(answer, self.alphabet),
            "no_epsilon": self.no_epsilon and form.no_epsilon(answer),
            "one_start": self.one_start and form.one_start(answer),
        }
        return ((rule, finding) for rule, findings in checks.items() for finding in findings or ())

    def judge(self, answer: Model) -> Grade:
        result = self._judge_language(answer)
        findings, score = list(result.findings), result.score
        for rule, finding in self._broken_rules(answer):
            findings += [finding, Finding.of("deduction", share=str(self.deductions[rule]))]
            score = max(score - self.deductions[rule], Fraction(0))
        if result.verdict is Verdict.CORRECT:
            findings.insert(0, Finding.of("score-correct" if score == 1 else "score-correct-language"))
        is_meant_as_dfa = self.answer == "dfa" and result.missing is not None and not self.total
        findings += remarks(answer, is_meant_as_dfa=is_meant_as_dfa)
        return replace(result, score=score, findings=tuple(findings))

    def is_right(self, answer: Model) -> bool:
        return compare(self.reference, answer, limits=self.limits).equivalent is not False

    def _judge_language(self, answer: Model) -> Grade:
        comparison = compare(self.reference, answer, limits=self.limits)
        if comparison.equivalent is not False:
            return Grade(Verdict.CORRECT, Fraction(1))
        assert isinstance(self.reference, Regular)
        assert isinstance(answer, Regular)
        findings, repair, earned = assess_regular(self, self.reference, answer, comparison)
        score, reason = self._award(earned)
        return Grade(Verdict.INCORRECT, score, (*self._other_dialect(answer), reason, *findings), repair)

    def _award(self, earned: Credit) -> Credit:
        if self.credit != "partial":
            return credit(Fraction(0), "score-all-or-nothing")
        return improvement(earned.score, self._baseline) if earned.score and self._baseline else earned

    @cached_property
    def _baseline(self) -> Fraction:
        """What the supplied automaton earns by its language, if it is of the kind asked for."""
        plain = Problem(self.reference, self.answer)
        return grade(plain, self.given).score if self.given else Fraction(0)

    def _other_dialect(self, answer: Model) -> list[Finding]:
        if isinstance(answer, Regex) and answer.typed:
            text, dialect = answer.typed
            (other,) = set(DIALECTS) - {dialect}
            with suppress(ReadError, LimitError):
                if compare(self.reference, read(text, answer.alphabet, "regex", other).model).equivalent:
                    return [Finding.of(f"other-dialect-{dialect}")]
        return []

    def hurried(self) -> Self:
        return self._hurried

    @cached_property
    def _hurried(self) -> Self:
        return replace(self, limits=replace(self.limits, explored=min(self.limits.explored, _SMALL_BUDGET)))

    def key_model(self) -> Model:
        return self.reference

    def mistake_key(self, answer: Model, grade: Grade) -> str:
        try:
            return fingerprint(answer, limits=replace(self.limits, explored=_SMALL_BUDGET))
        except LimitError:
            return ""

    def rules(self) -> list[str]:
        stated = {
            "max_states": self.max_states is not None and _("Use at most {most} states.").format(most=self.max_states),
            "max_length": self.max_length is not None
            and _("Use at most {most} symbols in the regex, with powers written out.").format(most=self.max_length),
            "minimal": self.minimal and _("The DFA must be minimal."),
            "total": self.total and _("Every state needs a move on every symbol."),
            "no_epsilon": self.no_epsilon and _("Use no ε-moves."),
            "one_start": self.one_start and _("Use only one start state."),
        }
        rules = [_("Give {kind}.").format(kind=describe_kind(self.answer))]
        for rule, text in stated.items():
            if text and rule in self.deductions:
                text += " " + _("Otherwise {share} is taken off.").format(share=percent(self.deductions[rule]))
            rules += [text] if text else []
        if self.allow_extended:
            rules.append(_("A regex may use intersection `&` and complement `~`."))
        if self.credit != "partial":
            rules.append(_("There is no partial credit."))
        return rules

    def text_help(self) -> str:
        plus = _("Here `|` means “or”, and `+` “one or more”.") if self.dialect == "programming" else _("Here `+` means “or”, and `^+` “one or more”.")
        return {
            "any": _("A regex, a transition table or a list of moves.") + " " + plus,
            "regex": _("A regex.") + " " + plus,
            "grammar": _("A rule a line, such as `S -> aSb | ε`. The first rule's variable is the start."),
            "pda": _("Lines `start: q0` and `accept: q1`, and moves such as `δ(q0, a, Z) = (q1, AZ)`."),
            "tm": _("Lines `start: q0` and `accept: q1`, and moves such as `δ(q0, a) = (q1, b, R)`. The blank is `_`."),
        }.get(self.answer, _("A transition table, or moves such as `q0 -a-> q1` with lines `start: q0` and `accept: q1`."))

    def starting_text(self) -> str:
        return write_text(self.given, self.dialect) if self.given else ""

    def model_answer(self) -> Model:
        """A model of the language that keeps the rules, or failing that the reference."""
        for candidate in self._candidates():
            if not self.objections(candidate) and not any(self._broken_rules(candidate)):
                return candidate
        return self.reference

    def _candidates(self) -> Iterator[Model]:
        reference = self.reference
        yield reference
        if self.second_reference and compare(reference, self.second_reference).equivalent:
            yield self.second_reference
        if isinstance(reference, Regular):
            with suppress(LimitError):
                if self.answer == "nfa" and isinstance(reference, Regex) and not reference.root.is_extended:
                    yield as_automaton(reference)
                dfa = minimize(reference)
                yield from (dfa, without_trap(dfa))
                yield to_regex(dfa if isinstance(reference, Regex) else reference)

    def solve(self) -> str:
        return write_text(self.model_answer(), self.dialect)

    def worked_solution(self) -> list[Exhibit]:
        return [Exhibit(_("One correct answer"), self.model_answer())]

    def warnings(self) -> list[str]:
        found = []
        for words, belongs in ((self.accepts, True), (self.rejects, False)):
            for word in words:
                if self.reference.accepts(word) != belongs:
                    warning = (
                        _("The reference rejects {word}, which you listed as in.")
                        if belongs
                        else _("The reference accepts {word}, which you listed as out.")
                    )
                    found.append(warning.format(word=quote(show_word(word, self.alphabet))))
        if self.second_reference:
            comparison = compare(self.reference, self.second_reference)
            for witness, warning in (
                (comparison.missing, _("The references disagree: only the first accepts {word}.")),
                (comparison.extra, _("The references disagree: only the second accepts {word}.")),
            ):
                if witness is not None:
                    found.append(warning.format(word=quote(show_word(witness, self.alphabet))))
        example = self.model_answer()
        for finding in (self.objections(example) or [finding for _rule, finding in self._broken_rules(example)])[:1]:
            found.append(_("No answer that keeps your rules was found. On the reference:") + " " + say(finding))
        return found
