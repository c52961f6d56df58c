"""Classic problems, ready to add to an assignment. Each topic is an assignment file in this folder."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from checker.exercises.files import ProblemFile, parse_toml, problems_in


class Topic(NamedTuple):
    title: str
    problems: list[ProblemFile]


@cache
def topics() -> list[Topic]:
    files = (parse_toml(path.read_bytes()) for path in sorted(Path(__file__).parent.glob("*.toml")))
    return [Topic(data["title"], problems_in(data)) for data in files]


@cache
def problems() -> dict[str, ProblemFile]:
    return {problem.slug: problem for topic in topics() for problem in topic.problems}
