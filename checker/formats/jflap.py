"""JFLAP files, versions 4 to 7. States are identified by id; their names may repeat."""

from collections.abc import Callable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.errors import ReadError
from checker.formats.context import Context, quote
from checker.formats.regex.dialects import JflapLexer
from checker.formats.regex.reader import read_regex
from checker.formats.regex.writer import write_tree
from checker.formats.sketch import Sketch, States, point
from checker.formats.xml_text import text_of
from checker.i18n import _, gettext_noop
from checker.model import Model
from checker.regular.automaton import Point
from checker.regular.constructions import with_one_start
from checker.regular.machine import Regular
from checker.regular.regex import Regex, as_automaton
from checker.regular.syntax import EMPTY_WORD, Node, Op

_OTHER_TYPES = {
    "mealy": gettext_noop("a Mealy machine"),
    "moore": gettext_noop("a Moore machine"),
    "lsystem": gettext_noop("an L-system"),
    "grammar": gettext_noop("a grammar"),
    "pda": gettext_noop("a pushdown automaton"),
    "turing": gettext_noop("a Turing machine"),
}


def how_to_mark_start() -> str:
    return _("In JFLAP, right-click a state and choose Initial.")


def unsupported(kind: str) -> ReadError:
    what = _(_OTHER_TYPES[kind]) if kind in _OTHER_TYPES else _("something of type {type}").format(type=quote(kind))
    cause = _(
        "This JFLAP file holds {what}, which is not graded here. Send the kind of answer that the problem asks for."
    )
    return ReadError(cause.format(what=what))


def read_jflap(root: Element, context: Context) -> Model:
    kind = text_of(root, "type")
    if kind not in _READERS:
        raise unsupported(kind)
    return _READERS[kind](root, context)


def machine_of(root: Element) -> Element:
    wrapper = root.find("automaton")
    return root if wrapper is None else wrapper


def add_states(machine: Element, states: States) -> None:
    for element in machine:
        if element.tag in ("state", "block"):
            key = element.get("id", "").strip()
            place = point(element.findtext("x"), element.findtext("y"))
            state = states.add(key, element.get("name") or f"q{key}", place)
            if element.find("initial") is not None:
                states.starts.add(state)
            if element.find("final") is not None:
                states.accepting.add(state)


def ends(transition: Element, states: States) -> tuple[int, int]:
    return states.find(text_of(transition, "from")), states.find(text_of(transition, "to"))


def _read_automaton(root: Element, context: Context) -> Model:
    sketch = Sketch(context)
    add_states(machine_of(root), sketch)
    for transition in machine_of(root).findall("transition"):
        source, target = ends(transition, sketch)
        for label in transition.findall("read") or [Element("read")]:
            sketch.connect(source, label.text or "", target)
    return sketch.finish(how_to_mark_start())


def read_expression(root: Element, context: Context) -> Model:
    expression = root.findtext(".//expression") or ""
    try:
        return read_regex(expression, context, JflapLexer)
    except ReadError as error:
        if error.column is None:
            raise
        cause = _("In the regex {regex}, at character {column}: {cause}")
        raise ReadError(cause.format(regex=quote(expression), column=error.column, cause=error.cause)) from error


_READERS: dict[str, Callable[[Element, Context], Model]] = {"fa": _read_automaton, "re": read_expression}


def write_jflap(model: Regular) -> str:
    root = Element("structure")
    expression = _expression(model) if isinstance(model, Regex) else None
    SubElement(root, "type").text = "fa" if expression is None else "re"
    if expression is None:
        automaton = with_one_start(as_automaton(model))
        machine = state_elements(root, automaton.states, automaton.starts, automaton.accepting, automaton.layout)
        for source, symbol, target in automaton.ordered_moves:
            transition_element(machine, source, target, read=symbol)
    else:
        SubElement(root, "expression").text = expression
    return document(root)


def state_elements(
    root: Element,
    names: tuple[str, ...],
    starts: frozenset[int],
    accepting: frozenset[int],
    layout: tuple[Point, ...] | None,
) -> Element:
    machine = SubElement(root, "automaton")
    for state, name in enumerate(names):
        element = SubElement(machine, "state", id=str(state), name=name)
        x, y = layout[state] if layout else (80 + 140 * (state % 5), 80 + 140 * (state // 5) + 40 * (state % 2))
        SubElement(element, "x").text, SubElement(element, "y").text = str(float(x)), str(float(y))
        for tag, marked in (("initial", starts), ("final", accepting)):
            if state in marked:
                SubElement(element, tag)
    return machine


def transition_element(machine: Element, source: int, target: int, **fields: str) -> Element:
    element = SubElement(machine, "transition")
    for tag, text in {"from": str(source), "to": str(target), **fields}.items():
        SubElement(element, tag).text = text
    return element


def document(root: Element) -> str:
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n' + tostring(root, encoding="unicode") + "\n"


def _expression(regex: Regex) -> str | None:
    """The regex in JFLAP's own notation; None if that cannot say it, so that an automaton must."""

    def simplify(node: Node, children: list[Node]) -> Node:
        if node.op is Op.PLUS:
            return Node(Op.CONCAT, (children[0], Node(Op.STAR, (children[0],))))
        if node.op is Op.OPTION:
            return Node(Op.UNION, (children[0], EMPTY_WORD))
        return Node(node.op, tuple(children), node.symbols)

    root = regex.root.fold(simplify)
    if root.is_extended or root.size > 4 * regex.root.size:
        return None
    text = write_tree(root).replace("ε", "!")
    return text if text.isascii() and not set(text) & set("'\" ") else None
