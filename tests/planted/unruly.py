"""The example subject, which misbehaves as its argument says whenever it is asked for the star of an
automaton with an edge. Each process that it starts adds its id to the file named by the second argument."""
import json
import os
import signal
import subprocess
import sys
import time

sys.path.insert(0, os.path.join(os.path.dirname(os.path.realpath(__file__)), "..", "..", "examples"))
import subject  # noqa: E402

mode, ids = sys.argv[1:]
asked = set()


def note(process_id):
    with open(ids, "a") as file:
        print(process_id, file=file)


def forever(action):
    while True:
        action()


def crash():
    print("about to fall over", file=sys.stderr, flush=True)
    os.kill(os.getpid(), signal.SIGKILL)


def hang():
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    note(subprocess.Popen(["sleep", "600"], start_new_session=True).pid)
    open(ids + ".hanging", "w").close()
    time.sleep(600)


def stop_reading():
    os.close(0)
    time.sleep(600)


def once():
    if not os.path.exists(ids + ".once"):
        open(ids + ".once", "w").close()
        raise ValueError("only this once")


MISDEEDS = {
    "crash": crash,
    "exit": lambda: os._exit(0),
    "hang": hang,
    "stop_reading": stop_reading,
    "debug_print": lambda: print("entering star \x1b[31m"),
    "binary": lambda: os.write(1, b"\xff\xfe\x00\n"),
    "deep_json": lambda: print('{"values":' + "[" * 100000 + "]" * 100000 + "}"),
    "missing_field": lambda: print(json.dumps({"values": [{"states": 1}, {}]})),
    "endless_line": lambda: forever(lambda: os.write(1, b"x" * 65536)),
    "endless_lines": lambda: forever(lambda: os.write(1, b"y\n" * 4096)),
    "endless_log": lambda: forever(lambda: os.write(2, b"z" * 65536)),
    "error": lambda: 1 // 0,
    "once": once,
    "after_reverse": lambda: "reverse" in asked and 1 // 0,
}


def star(a, right=subject.star):
    if a.transitions and mode == "mutate":
        result = right(a._replace(final=list(a.final)))
        a.final.clear()
        return result
    if a.transitions and mode in MISDEEDS:
        MISDEEDS[mode]()
    return right(a)


def answer(request, right=subject.answer):
    if "steps" in request and mode == "unsupported":
        return {"unsupported": "not today"}
    if "steps" in request and mode == "lossy":
        request["inputs"][0]["final"] = []
    reply = right(request)
    asked.update(step["op"] for step in request.get("steps", []))
    return reply


note(os.getpid())
subject.OPS["star"] = star
subject.answer = answer
subject.serve()
