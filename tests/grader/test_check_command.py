import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from grader.cli import main
from tests.checker.samples import A_STAR_B


@pytest.fixture
def grader(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {
        "key.txt": "a*b",
        "right.jff": A_STAR_B["jflap 7"],
        "wrong.txt": "a*bb + ε",
        "wider.txt": "(a+c)*b",
        "broken.txt": "a(",
        "problem.toml": 'alphabet = ["a", "b"]\nreference = "a*b"\nanswer = "dfa"',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return lambda *arguments: CliRunner().invoke(main, arguments, catch_exceptions=False)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("key.txt right.jff", 0),
        ("key.txt right.jff wrong.txt", 1),
        ("key.txt wider.txt", 1),
        ("key.txt wider.txt --alphabet ab", 2),
        ("key.txt wrong.txt broken.txt", 2),
        ("key.txt absent.txt", 2),
        ("broken.txt key.txt", 2),
        ("problem.toml right.jff", 0),
        ("problem.toml key.txt", 1),
    ],
)
def test_exit_codes(grader, arguments, code):
    assert grader("check", *arguments.split()).exit_code == code


def test_people_get_sentences(grader):
    output = grader("check", "key.txt", "wrong.txt", "broken.txt").output
    assert "wrongly accepts `ε`" in output
    assert "broken.txt: unreadable\n  Column 2" in output


def test_programs_get_a_line_an_attempt(grader):
    lines = grader("check", "key.txt", "broken.txt", "wrong.txt", "right.jff", "--json").stdout.splitlines()
    broken, wrong, right = map(json.loads, lines)
    assert (broken["verdict"], broken["score"]) == ("unreadable", None)
    assert (wrong["verdict"], wrong["missing"], wrong["extra"], wrong["notes"]) == ("incorrect", ["b"], [], [])
    assert (right["verdict"], right["score"], right["missing"]) == ("correct", 1, None)


def test_feedback_can_be_held_back(grader):
    assert json.loads(grader("check", "key.txt", "wrong.txt", "--json", "--show", "verdict").stdout)["missing"] is None


def test_convert(grader):
    assert grader("convert", "right.jff", "--to", "regex").stdout == "a*b\n"
    assert grader("convert", "key.txt", "--to", "svg").stdout.startswith("<svg")
    assert grader("convert", "broken.txt", "--to", "table").exit_code == 2


def test_checking_does_not_load_django(grader):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "grader", "check", "key.txt", "right.jff"],
        capture_output=True,
        text=True,
    )
    assert "correct" in run.stdout
    assert "django" not in run.stderr
