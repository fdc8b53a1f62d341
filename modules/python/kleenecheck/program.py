"""Finds the program, and is the command `kleenecheck` of the wheel."""
from __future__ import annotations

import os
import shutil
import signal
import sys
from pathlib import Path


def path() -> str:
    """The one in the wheel, or else the one on the PATH."""
    bundled = Path(__file__).parent / "bundle" / "bin" / "kleenecheck"
    return str(bundled) if bundled.exists() else "kleenecheck"


def environment() -> dict[str, str]:
    """In it, a subject's `python3` is the Python that runs this, even if its venv has not been activated."""
    if sys.prefix == sys.base_prefix:
        return dict(os.environ)
    return {**os.environ, "PATH": os.pathsep.join([os.path.dirname(sys.executable), *os.get_exec_path()])}


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    # The program repeats its name in "Again: …".
    name = "kleenecheck" if shutil.which("kleenecheck") == sys.argv[0] else sys.argv[0]
    os.execvp(path(), [name if os.access(sys.argv[0], os.X_OK) else path(), *sys.argv[1:]])
