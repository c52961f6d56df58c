"""Input that is over a limit, with that limit's name. Tests check the refusals, and a benchmark times them."""

import json


def _jflap(body: str) -> str:
    return f'<structure><type>fa</type><state id="s"><initial/></state>{body}</structure>'


def _loops(label: str, count: int) -> str:
    return _jflap(
        "".join(f"<transition><from>s</from><to>s</to><read>{label}{n}</read></transition>" for n in range(count))
    )


def oversized() -> dict[str, tuple[str, str]]:
    doubling = "\n".join(["X0 = ab", *(f"X{n + 1} = X{n} X{n}" for n in range(60))])
    entities = "".join(f'<!ENTITY e{n + 1} "&e{n};&e{n};">' for n in range(40))
    everyone = "{" + ",".join(map(str, range(330))) + "}"
    return {
        "a long file": ("answer_bytes", "a" * 1_000_001),
        "a long file of wide characters": ("answer_bytes", "ε" * 500_001),
        "deep brackets": ("nesting", "(" * 400_000 + "a" + ")" * 400_000),
        "deep XML": ("nesting", "<structure>" + "<a>" * 300_000),
        "deep JSON": ("nesting", '{"states": ' + "[" * 900_000),
        "a tower of powers": ("regex_size", "((a^99)^99)^99"),
        "a huge power": ("regex_size", "a^" + "9" * 5000),
        "many large powers": ("regex_size", "(a^9999)^0 " * 50_000),
        "a long regex": ("regex_size", "a+b " * 240_000 + "a"),
        "many stars": ("regex_size", "a" + "*" * 900_000),
        "many lines": ("regex_size", "a+\n" * 300_000 + "a"),
        "names that double": ("regex_size", doubling),
        "many regexes on edges": ("regex_size", _loops("a^9999 b^", 5000)),
        "XML entities": ("entities", f'<!DOCTYPE x [<!ENTITY e0 "a">{entities}]><structure>&e40;</structure>'),
        "many states in JFLAP": ("states", _jflap("".join(f'<state id="{n}"/>' for n in range(40_000)))),
        "many states in JSON": ("states", json.dumps({"states": list(range(100_000)), "transitions": {}})),
        "many rows": ("states", "a\n->s s\n" + "".join(f"{n} s\n" for n in range(9000))),
        "very many rows": ("states", "a\n->s s\n" + "".join(f"{n} s\n" for n in range(100_000))),
        "many states in a machine": (
            "states",
            "start: 0\n" + "".join(f"δ({n},a)=({n + 1},a,R)\n" for n in range(40_000)),
        ),
        "many variables": ("states", "".join(f"<{n}> -> a <{n + 1}>\n" for n in range(40_000))),
        "a long rule": ("regex_size", ("S -> " + "a" * 90_000 + "\n") * 10),
        "many states in a list": ("states", "start: 0\n" + "".join(f"{n} -a-> {n + 1}\n" for n in range(50_000))),
        "many moves": ("transitions", "a\n->" + "".join(f"{n} {everyone}\n" for n in range(330))),
        "many columns": ("alphabet", " ".join(f"s{n}" for n in range(9000)) + "\n->p" + " p" * 9000),
        "a long row": ("line_length", "a b\n->p p " + "{a}," * 240_000),
        "many symbols": ("alphabet", "".join(chr(0x4E00 + n) for n in range(300))),
    }
