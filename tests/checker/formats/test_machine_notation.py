import json

import pytest

import checker
from tests.checker.strategies import AB

START = "start: p\naccept: r\n"


def typed(*labels, alphabet=AB, before=""):
    return checker.read(START + before + "\n".join(f"p -> r : {label}" for label in labels), alphabet)


def drawn(kind, *labels):
    states = [{"name": "p", "start": True}, {"name": "r", "accepting": True}]
    data = {"drawing": kind, "states": states, "edges": [{"from": 0, "to": 1, "labels": labels}]}
    return checker.read(json.dumps(data), AB)


@pytest.mark.parametrize(
    ("label", "pops", "pushes"),
    [
        ("a, Z_0 / 0Z_0", ("Z0",), ("0", "Z0")),
        ("a, Z₀ / AZ₀", ("Z0",), ("A", "Z0")),
        ("a, Z_{0} / \\varepsilon", ("Z0",), ()),
        ("a, Z / εZ", ("Z",), ("Z",)),
        ("a, Z / A·Z", ("Z",), ("A", "Z")),
        ("a, Z --> AZ", ("Z",), ("A", "Z")),
        ("a, ∅ / A", (), ("A",)),
        ("a, A' / A'A'Z", ("A'",), ("A'", "A'", "Z")),
        ("a, Z / ','Z", ("Z",), (",", "Z")),
        ("a, . / ..", (".",), (".", ".")),
    ],
)
def test_what_a_label_pops_and_pushes(label, pops, pushes):
    for pda in (typed(label).model, drawn("pda", label).model):
        assert [(move.pops, move.pushes) for move in pda.moves] == [(pops, pushes)]
        assert checker.read(checker.write(pda), AB).model.moves == pda.moves


@pytest.mark.parametrize(
    "label",
    ["a, Z / AZ; b, Z / BZ", "a, Z / AZ | Z", "a, Z / A,Z", "a,b, Z / Z", "a,b, Z -> Z", "a, Z / ε,", "a, Z / push A"],
)
def test_what_is_no_stack_symbol_is_not_pushed(label):
    with pytest.raises(checker.ReadError, match="not a move of a pushdown"):
        typed("a, Z / Z", label)


@pytest.mark.parametrize(("line", "bottom"), [("stack: {A, Z}", ("Z",)), ("stack: A, Z", ("Z",)), ("stack: empty", ())])
def test_a_stack_line_that_names_no_bottom_symbol(line, bottom):
    assert typed("a, ε / A", before=line + "\n").model.bottom == bottom
