"""A subject with ranges or with edges for any other symbol: labelled.py ranges|open [BUG]. It shares no code
with kleenecheck, and works on one member of each stretch of characters."""
import json
import sys

LABELS, BUG = (sys.argv[1:] + [""])[:2]
MAX = 0xFFFF


def merged(edges):
    """Joins the ranges between the same two states, wrongly."""
    result = []
    for p, q, (first, last) in sorted((p, q, label) for p, label, q in edges):
        if result and result[-1][::2] == [p, q] and first <= result[-1][1][1] + 1:
            end = result[-1][1][1]
            result[-1][1][1] = last if BUG == "merge_nested" else end if first > end else max(end, last)
        else:
            result.append([p, [first, last], q])
    return result


def read(a):
    return dict(a, other=a.get("other", []))


def holds(label, symbol):
    last = label[1] - (BUG == "surrogate_end" and label[1] == 0xD7FF) if LABELS == "ranges" else None
    return label[0] <= symbol <= last if LABELS == "ranges" else label == symbol


def targets(a, states, symbol):
    found = {q for p, label, q in a["transitions"] if p in states and holds(label, symbol)}
    if LABELS == "open" and symbol not in a["alphabet"]:
        found |= {q for p, q in a["other"] if p in states}
    return frozenset(found)


def product(operands, accepts):
    """The DFA of rows of sets of states."""
    if BUG.startswith("merge"):
        operands = [dict(a, transitions=merged(a["transitions"])) for a in operands]
    if LABELS == "ranges":
        ends = [label for a in operands for _, label, _ in a["transitions"]]
        cuts = sorted({0, MAX + 1} | {first for first, _ in ends} | {last + 1 for _, last in ends})
        labels = [([first, end - 1], end - 1) for first, end in zip(cuts, cuts[1:])]
    else:
        counted = operands[:1] if BUG == "first_alphabet" else operands
        names = sorted({name for a in counted for name in a["alphabet"]})
        labels = [(name, name) for name in names] + [(None, None)]
    rows = [tuple(frozenset(a["initial"]) for a in operands)]
    edges = []
    for source, row in enumerate(rows):
        for label, member in labels:
            after = tuple(targets(a, states, member) for a, states in zip(operands, row))
            rows += [] if after in rows else [after]
            edges.append([source, label, rows.index(after)])
    final = [n for n, row in enumerate(rows)
             if accepts(*(bool(s & set(a["final"])) for a, s in zip(operands, row)))]
    result = {"states": len(rows), "initial": [0], "final": final, "transitions": [e for e in edges if e[1]]}
    if LABELS == "open":
        result.update(alphabet=names, other=[[p, q] for p, label, q in edges if label is None])
    return result


def accepts(a, word):
    states = set(a["initial"])
    for symbol in word:
        states = targets(a, states, ord(symbol) if LABELS == "ranges" and isinstance(symbol, str) else symbol)
    return {"answer": bool(states & set(a["final"]))}


OPS = {"union": lambda a, b: a or b, "intersection": lambda a, b: a and b, "complement": lambda a: not a}

for line in sys.stdin.buffer:
    request = json.loads(line)
    if "protocol" in request:
        reply = {"protocol": 1, "labels": LABELS, "max": MAX, "needs": ["no_epsilon"],
                 "ops": {name: {} for name in [*OPS, "accepts"]}}
    else:
        values = [read(a) for a in request["inputs"]]
        for step in request["steps"]:
            given = [values[number] for number in step["args"]]
            op = step["op"]
            values.append(product(given, OPS[op]) if op in OPS else accepts(*given, step["word"]))
        reply = {"values": values}
    print(json.dumps(reply), flush=True)
