import json
from dataclasses import dataclass, replace
from typing import Any

import click

import checker
from checker.exercises.base import Exercise
from checker.exercises.catalogue import load_exercise
from checker.exercises.files import ProblemFile, parse_toml
from checker.exercises.spec import ProblemError
from checker.feedback.findings import Disclosure
from checker.feedback.wording import percent
from checker.words import Alphabet
from grader.cli.files import Unreadable, alphabet_option, dialect_option, printable, read_bytes

_COLOURS = {"correct": "green", "incorrect": "red"}
_LEVELS = [level.name.lower() for level in Disclosure if level]


@dataclass(frozen=True)
class Outcome:
    file: str
    grade: checker.Grade | None = None
    notes: tuple[str, ...] = ()
    error: str | None = None

    @property
    def verdict(self) -> str:
        return self.grade.verdict.value if self.grade else "unreadable"

    @property
    def exit_code(self) -> int:
        return {"correct": 0, "unreadable": 2}.get(self.verdict, 1)

    def as_json(self, level: Disclosure) -> dict[str, Any]:
        empty: dict[str, Any] = {"score": None, "missing": None, "extra": None, "feedback": []}
        shown = self.grade.shown(level) if self.grade else empty
        return {"file": self.file, "verdict": self.verdict, **shown, "notes": self.notes, "error": self.error}

    def print(self, level: Disclosure) -> None:
        score = f" ({percent(self.grade.score)})" if self.grade and self.grade.is_scored else ""
        verdict = click.style(self.verdict, fg=_COLOURS.get(self.verdict, "yellow"), bold=True)
        click.echo(f"{printable(self.file)}: {verdict}{score}")
        for sentence in self.grade.feedback(level) if self.grade else ():
            prefix = {"detail": "  ", "hint": "Hint: ", "repair": "Fix: "}.get(sentence.section, "")
            click.echo(f"  {prefix}{sentence.text}")
        for line in filter(None, [self.error, *(f"Note: {note}" for note in self.notes)]):
            click.echo(f"  {line}")


class Marker:
    """Grades answers against a problem file, or against a bare model, which sets no rule on form."""

    def __init__(self, reference: str, alphabet: Alphabet | None, dialect: str | None) -> None:
        self.dialect = dialect or "textbook"
        self.is_alphabet_open = False
        self.problem: Exercise[Any]
        try:
            source = read_bytes(reference)
            if reference.lower().endswith(".toml"):
                options = {"alphabet": alphabet and list(alphabet), "dialect": dialect}
                spec = ProblemFile.from_data(parse_toml(source)).spec
                self.problem = load_exercise(spec | {name: value for name, value in options.items() if value})
                warnings = self.problem.warnings()
            else:
                reading = checker.read(source, alphabet, dialect=self.dialect)
                self.problem = checker.Problem(reading.model, dialect=self.dialect, allow_extended=True)
                self.is_alphabet_open, warnings = alphabet is None, list(reading.notes)
        except (checker.ReadError, checker.LimitError, ProblemError) as error:
            raise Unreadable(f"{printable(reference)}: {error}") from error
        for warning in warnings:
            click.echo(f"{printable(reference)}: {warning}", err=True)

    def mark(self, name: str, source: bytes) -> Outcome:
        try:
            reading = self._read(source)
        except checker.ReadError as error:
            return Outcome(name, error=str(error))
        return Outcome(name, checker.grade(self.problem, reading.model), reading.notes)

    def _read(self, source: bytes) -> checker.Reading[Any]:
        try:
            return self.problem.read(source)
        except checker.ReadError as error:
            if not self.is_alphabet_open or isinstance(error, checker.LimitError):
                raise
        # A bare reference need not use the whole alphabet, so an answer with more symbols is wrong, not unreadable.
        reading = checker.read(source, dialect=self.dialect)
        return replace(reading, notes=(*reading.notes, "It uses symbols that the reference does not."))


@click.command()
@click.argument("reference")
@click.argument("attempts", metavar="ATTEMPT...", nargs=-1, required=True)
@alphabet_option
@dialect_option
@click.option("--show", type=click.Choice(_LEVELS), default="everything", show_default=True, help="How much to tell.")
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each attempt.")
def check(
    reference: str, attempts: tuple[str, ...], alphabet: Alphabet | None, dialect: str | None, show: str, as_json: bool
) -> None:
    """Grade files against REFERENCE: a regex, an automaton or a problem file (.toml).

    Exits with 0 if all are correct, 1 if not, and 2 if a file cannot be read.
    """
    marker, level, exit_code = Marker(reference, alphabet, dialect), Disclosure[show.upper()], 0
    for path in attempts:
        try:
            outcome = marker.mark(path, read_bytes(path))
        except checker.ReadError as error:
            outcome = Outcome(path, error=str(error))
        exit_code = max(exit_code, outcome.exit_code)
        if as_json:
            click.echo(json.dumps(outcome.as_json(level)))
        else:
            outcome.print(level)
    raise SystemExit(exit_code)
