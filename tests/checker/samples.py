"""Files as other tools write them."""

import io
import json
import zipfile
from xml.sax.saxutils import escape, quoteattr


def jflap(*edges, accepting=(1,), names=("q0", "q1"), start=0):
    states = "".join(
        f'<state id="{index}" name={quoteattr(name)}><x>{50 + 130 * index}.0</x><y>70.0</y>'
        f"{'<initial/>' * (index == start)}{'<final/>' * (index in accepting)}</state>&#13;\n"
        for index, name in enumerate(names)
    )
    moves = "".join(
        f"<transition><from>{source}</from><to>{target}</to><read>{escape(label)}</read></transition>\n"
        for source, label, target in edges
    )
    head = '<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.-->'
    return f"{head}<structure><type>fa</type><automaton>\n{states}{moves}</automaton></structure>"


def _state8(tag, index):
    return f"<{tag}><name>q{index}</name><id>{index}</id></{tag}>"


def jflap8(*edges):
    moves = "".join(
        f"<fsa_trans><input>{label}</input>{_state8('from', source)}{_state8('to', target)}</fsa_trans>"
        for source, label, target in edges
    )
    symbols = "".join(f"<symbol>{c}</symbol>" for c in sorted({c for edge in edges for c in edge[1]}))
    places = "".join(
        f"<state_point><state>{i}</state><point><x>{50 + 130 * i}</x><y>70</y></point></state_point>" for i in (0, 1)
    )
    return f"""<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
        <structure type="final_states">{_state8("state", 1)}</structure>
        <structure type="start_state">{_state8("state", 0)}</structure>
        <structure type="state_set">{_state8("state", 0)}{_state8("state", 1)}</structure>
        <structure type="transition_set">{moves}</structure><structure type="input_alph">{symbols}</structure>
        </structure><state_point_map>{places}</state_point_map></structure></structure>"""


# Each of these accepts a*b, with its states at (50, 70) and (180, 70) where the format has places.
A_STAR_B = {
    "jflap 7": jflap((0, "a", 0), (0, "b", 1)),
    "jflap 4": jflap((0, "a", 0), (0, "b", 1)).replace("<automaton>", "").replace("</automaton>", ""),
    "jflap 8": jflap8((0, "a", 0), (0, "b", 1)),
    "fsm designer": json.dumps(
        {
            "nodes": [{"x": 50, "y": 70, "text": "q_0"}, {"x": 180, "y": 70, "text": "q_1", "isAcceptState": True}],
            "links": [
                {"type": "SelfLink", "node": 0, "text": "a,\\epsilon"},
                {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "b"},
                {"type": "StartLink", "node": 0, "text": "start"},
            ],
        }
    ),
    "automaton simulator": json.dumps(
        {
            "type": "DFA",
            "dfa": {"transitions": {"s0": {"a": "s0", "b": "s1"}}, "startState": "s0", "acceptStates": ["s1"]},
            "states": {"s0": {"left": 50, "top": 70}, "s1": {"left": 180, "top": 70}},
        }
    ),
    "automata tutor": """<automaton><alphabet><symbol>a</symbol><symbol>b</symbol></alphabet><stateSet>
        <state sid="3"><label>x</label><posX>50</posX><posY>70</posY></state>
        <state sid="8"><label>y</label><posX>180</posX><posY>70</posY></state></stateSet><transitionSet>
        <transition><from>3</from><to>3</to><read>a</read></transition>
        <transition><from>3</from><to>8</to><read>b</read></transition></transitionSet>
        <acceptingSet><state sid="8"/></acceptingSet><initState><state sid="3"/></initState></automaton>""",
    "automata-lib": json.dumps(
        {
            "states": [0, 1, 2],
            "input_symbols": ["a", "b"],
            "transitions": {"0": {"a": [0], "": [1]}, "1": {"b": [2]}},
            "initial_state": 0,
            "final_states": [2],
        }
    ),
    "jflap regex": "<structure><type>re</type><expression>(a+!)*b</expression></structure>",
}


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()
