"""SVG for a diagram whose author placed the states. Graphviz, held to given places, lays loops and labels on top of
other arrows; this draws them as the editor does. Points are complex numbers."""

import cmath
from collections.abc import Iterator, Sequence
from html import escape
from math import pi

from checker.formats.diagram import Diagram, shortened

_LINE_HEIGHT, _CHARACTER_WIDTH = 19, 9.6
_STROKE = 'fill="none" stroke="black"'


def write_placed_svg(diagram: Diagram, places: Sequence[complex]) -> str:
    drawing = _Drawing(diagram, places)
    shapes = [*drawing.states(), *drawing.arrows()]
    xs, ys = [point.real for point in drawing.extent], [point.imag for point in drawing.extent]
    left, top, width, height = min(xs) - 4, min(ys) - 4, max(xs) - min(xs) + 8, max(ys) - min(ys) + 8
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * 0.9:.0f}" height="{height * 0.9:.0f}" '
        f'viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}" font-family="monospace" font-size="16" '
        f'text-anchor="middle" stroke-width="1.4">\n{"".join(shapes)}</svg>\n'
    )


def _at(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


class _Drawing:
    def __init__(self, diagram: Diagram, places: Sequence[complex]) -> None:
        self.diagram, self.places = diagram, places
        self.radii = [min(max(26, len(name) * 5 + 9), 58) for name in diagram.states]
        self.extent: list[complex] = []

    def states(self) -> Iterator[str]:
        for state, (centre, radius) in enumerate(zip(self.places, self.radii, strict=True)):
            for r in (radius, radius - 4.5)[: 1 + (state in self.diagram.accepting)]:
                yield f'<ellipse cx="{centre.real:.1f}" cy="{centre.imag:.1f}" rx="{r}" ry="{r}" {_STROKE}/>'
            yield self._text(self.diagram.states[state], centre, 0)
            self.extent += [centre - radius * (1 + 1j), centre + radius * (1 + 1j)]
            if state in self.diagram.starts:
                yield self._curve([centre - radius - 32, centre - radius - 16, centre - radius])
                self.extent.append(centre - radius - 32)

    def arrows(self) -> Iterator[str]:
        for (source, target), label in self.diagram.arrows.items():
            points, anchor, outwards = self._loop(source) if source == target else self._arc(source, target)
            yield self._curve(points) + self._text(label, anchor, outwards)

    def _arc(self, source: int, target: int) -> tuple[list[complex], complex, complex]:
        one, two = self.places[source], self.places[target]
        direction, bend = _unit(two - one), self._bend(source, target)
        control = (one + two) / 2 - 2j * direction * bend
        start, end = one + _unit(control - one) * self.radii[source], two + _unit(control - two) * self.radii[target]
        is_left = bend > 0 if bend else direction.real >= 0
        return [start, control, end], (start + 2 * control + end) / 4, direction * (-1j if is_left else 1j)

    def _bend(self, source: int, target: int) -> int:
        """The least that clears the other states. Loops point up, so a detour goes down if it can."""
        one, span = self.places[source], self.places[target] - self.places[source]
        down = -1 if span.real > 0 else 1
        bends = (
            (16, 56, 90)
            if (target, source) in self.diagram.arrows
            else (0, 56 * down, -56 * down, 90 * down, -90 * down)
        )
        between = [((place - one) / span, radius) for place, radius in zip(self.places, self.radii, strict=True)]
        between = [(spot, radius) for spot, radius in between if 0.01 < spot.real < 0.99]
        for bend in bends:
            if all(abs(spot.imag * abs(span) + 4 * bend * spot.real * (1 - spot.real)) > r + 12 for spot, r in between):
                return bend
        return bends[0]

    def _loop(self, state: int) -> tuple[list[complex], complex, complex]:
        centre, radius = self.places[state], self.radii[state]
        taken = [self.places[a + b - state] - centre for a, b in self.diagram.arrows if (a == state) != (b == state)]
        taken += [-1] * (state in self.diagram.starts)
        outwards = max(
            (cmath.rect(1, eighths * pi / 4) for eighths in (-2, 2, 0, 4, -1, -3, 1, 3)),
            key=lambda way: round(min([1.1, *(abs(cmath.phase(other / way)) for other in taken)]), 2),
        )
        outline = ((radius, -0.45), (radius + 54, -0.5), (radius + 54, 0.5), (radius, 0.45))
        anchor = centre + outwards * (radius + 33)
        self.extent += [anchor - 20j * outwards, anchor + 20j * outwards]
        return [centre + outwards * cmath.rect(*polar) for polar in outline], anchor, outwards

    @staticmethod
    def _curve(points: list[complex]) -> str:
        start, *controls, end = points
        back = _unit(controls[-1] - end)
        path = f"M{_at(start)} {'QC'[len(controls) - 1]}{' '.join(map(_at, [*controls, end + back * 6]))}"
        tip = " ".join(_at(end + back * corner) for corner in (0, 10 + 4j, 10 - 4j))
        return f'<g class="edge"><path d="{path}" {_STROKE}/><polygon points="{tip}"/></g>\n'

    def _text(self, text: str, anchor: complex, outwards: complex) -> str:
        lines = shortened(text)
        half = complex(max(map(len, lines)) * _CHARACTER_WIDTH, len(lines) * _LINE_HEIGHT) / 2
        centre = anchor + complex(outwards.real * (half.real + 7), outwards.imag * (half.imag + 4))
        self.extent += [centre - half, centre + half, anchor]
        top = centre.imag - half.imag + 15
        return "".join(
            f'<text x="{centre.real:.1f}" y="{top + index * _LINE_HEIGHT:.1f}">{escape(line)}</text>\n'
            for index, line in enumerate(lines)
        )
