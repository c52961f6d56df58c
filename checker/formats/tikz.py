"""TikZ, for the `automata` library."""

import re

from checker.formats.diagram import Diagram
from checker.formats.graphviz import arrange

_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "ε": r"$\varepsilon$",
    "∅": r"$\emptyset$",
    "…": r"\dots{}",
    "→": r"$\to$",
    "□": r"$\sqcup$",
    "␣": r"\textvisiblespace{}",
    "\n": r"\\{}",
}
_POINTS_PER_CM = 55


def write_tikz(diagram: Diagram) -> str:
    lines = [r"% \usetikzlibrary{automata}", r"\begin{tikzpicture}[->, auto, initial text=, align=center]"]
    for state, (x, y) in enumerate(diagram.layout or arrange(diagram)):
        style = "state" + ", initial" * (state in diagram.starts) + ", accepting" * (state in diagram.accepting)
        place = f"{x / _POINTS_PER_CM:.2f}, {-y / _POINTS_PER_CM:.2f}"
        lines.append(f"  \\node[{style}] (s{state}) at ({place}) {{{_name(diagram.states[state])}}};")
    for (source, target), label in diagram.arrows.items():
        style = "[loop above]" if source == target else "[bend left=20]" * ((target, source) in diagram.arrows)
        lines.append(f"  \\path (s{source}) edge{style} node {{{_escape(label)}}} (s{target});")
    return "\n".join([*lines, r"\end{tikzpicture}", ""])


def _name(name: str) -> str:
    indexed = re.fullmatch("([A-Za-z])([0-9]+)", name)
    return f"${indexed[1]}_{{{indexed[2]}}}$" if indexed else _escape(name)


def _escape(text: str) -> str:
    return "".join(_ESCAPES.get(character, character) for character in text)
