"""DOT, and through Graphviz SVG and layouts."""

import math
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations
from typing import Any

from checker.errors import LimitError
from checker.formats.diagram import Diagram
from checker.i18n import _
from checker.regular.automaton import Point

MOST_STATES_DRAWN = 120
MOST_ARROWS_DRAWN = 400
_LONGEST_TEXT = 60
_CLOSEST = 75
_GRAPHVIZ = threading.Lock()  # The library keeps global state.


def write_dot(diagram: Diagram, *, pinned: bool = False) -> str:
    places = _spread(diagram.layout) if pinned and diagram.layout else None
    lines = [
        "graph [rankdir=LR, bgcolor=transparent, nodesep=0.35, ranksep=0.4, pad=0.1]",
        'node [shape=circle, fontname="Helvetica", fontsize=13, margin=0.03, width=0.55]',
        'edge [fontname="Helvetica", fontsize=13, arrowsize=0.75]',
    ]
    for state, name in enumerate(diagram.states):
        is_accepting = state in diagram.accepting
        shape = (
            f"shape=ellipse, peripheries={1 + is_accepting}" if len(name) > 6 else "shape=doublecircle" * is_accepting
        )
        place = f'pos="{places[state][0]:.0f},{-places[state][1]:.0f}"' if places else ""
        lines.append(f"s{state} [{', '.join(filter(None, [f'label={_text(name)}', shape, place]))}]")
        if state in diagram.starts:
            place = (
                f', pos="{places[state][0] - 48 - 3 * len(name[:_LONGEST_TEXT]):.0f},{-places[state][1]:.0f}"'
                if places
                else ""
            )
            lines += [f'start{state} [shape=none, label="", width=0, height=0{place}]', f"start{state} -> s{state}"]
    lines += [
        f"s{source} -> s{target} [label={_text(' ' + label + ' ')}]"
        for (source, target), label in diagram.arrows.items()
    ]
    return "digraph automaton {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _text(text: str) -> str:
    """Graphviz reads escapes and entities inside quotes, so both are escaped."""
    lines = (line if len(line) <= _LONGEST_TEXT else line[:_LONGEST_TEXT] + "…" for line in text.split("\n")[:12])
    return '"' + "\\n".join(re.sub(r'["\\]', r"\\\g<0>", line).replace("&", "&amp;") for line in lines) + '"'


def _spread(layout: tuple[Point, ...]) -> list[Point] | None:
    """The author's layout, scaled so that the closest states just have room; None if some lie on each other."""
    closest = min((math.dist(*pair) for pair in combinations(layout, 2)), default=_CLOSEST)
    return (
        [(x * _CLOSEST / min(closest, 110), y * _CLOSEST / min(closest, 110)) for x, y in layout]
        if closest > 25
        else None
    )


def can_draw(diagram: Diagram) -> bool:
    return len(diagram.states) <= MOST_STATES_DRAWN and len(diagram.arrows) <= MOST_ARROWS_DRAWN


@contextmanager
def _laid_out(diagram: Diagram, *, pinned: bool) -> Iterator[Any]:
    if not can_draw(diagram):
        cause = _("This is over the limit of {states} states and {arrows} arrows for a drawing.")
        raise LimitError(cause.format(states=MOST_STATES_DRAWN, arrows=MOST_ARROWS_DRAWN))
    from pygraphviz import AGraph  # Slow to import, and grading never draws.

    source = write_dot(diagram, pinned=pinned)
    is_large = len(diagram.arrows) > 70
    with _GRAPHVIZ:
        graph = AGraph(string=source)
        try:
            if pinned and diagram.layout and _spread(diagram.layout):
                graph.graph_attr["splines"] = "line" if is_large else "true"
                graph.layout("nop")
            elif is_large:
                # dot can take minutes on a dense graph; a spring layout cannot.
                graph.edge_attr["len"] = "2"
                graph.layout("neato")
            else:
                graph.layout("dot")
            yield graph
        finally:
            graph.close()


def write_svg(diagram: Diagram) -> str:
    """In the author's own layout, where there is one."""
    with _laid_out(diagram, pinned=True) as graph:
        svg: str = graph.draw(format="svg").decode()
    return re.sub(r'(?s)<!--.*?-->\n?|<title>.*?</title>\n?| id="(?:graph|node|edge)\d+"', "", svg[svg.index("<svg") :])


def arrange(diagram: Diagram) -> tuple[Point, ...]:
    """A tidy place for each state, with y growing downwards."""
    with _laid_out(diagram, pinned=False) as graph:
        places = [graph.get_node(f"s{state}").attr["pos"].split(",") for state in range(len(diagram.states))]
    top = max(float(y) for _x, y in places)
    return tuple((round(float(x) * 1.6), round((top - float(y)) * 1.9) + 80) for x, y in places)
