"""Makes each law of a kleenecheck.toml a test. They share one run of `check`, in that file's folder."""
from __future__ import annotations

import json
import subprocess
from pathlib import Path
from typing import Any, Iterator

import pytest

from . import program

# Warnings and known failures, which are printed after the results.
_notes: list[str] = []


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.name != "kleenecheck.toml" and not file_path.name.endswith(".kleenecheck.toml"):
        return None
    laws: Laws = Laws.from_parent(parent, path=file_path)
    return laws


def pytest_terminal_summary(terminalreporter: Any) -> None:
    if _notes:
        terminalreporter.section("kleenecheck")
        terminalreporter.line("\n".join(dict.fromkeys(_notes)))
        _notes.clear()


def _fails(test: dict[str, str]) -> bool:
    return test.get("outcome") in ("failure", "error")


class Laws(pytest.File):
    _listed: list[str]
    _results: dict[str, dict[str, str]] | None = None

    def _tests(self, *flags: str) -> list[dict[str, str]]:
        ran = subprocess.run([program.path(), "check", f"--config={self.path.name}", *flags],
                             cwd=self.path.parent, env=program.environment(), stdin=subprocess.DEVNULL,
                             capture_output=True, encoding="utf-8", errors="replace")
        tests: list[dict[str, str]] = json.loads(ran.stdout or "{}").get("tests", [])
        if ran.returncode != 0 and not any(map(_fails, tests)):
            raise self.CollectError(ran.stderr or f"kleenecheck ended with status {ran.returncode}")
        _notes.extend(ran.stderr.splitlines())
        return tests

    def collect(self) -> Iterator[Law]:
        self._listed = [test["name"] for test in self._tests("--tests=list")]
        for name in self._listed:
            yield Law.from_parent(self, name=name)

    def _run(self) -> dict[str, dict[str, str]]:
        chosen = [item.name for item in self.session.items if item.parent is self]
        # The last test stands for the whole run, so with it, nothing is left out.
        only = [] if self._listed[-1] in chosen else [f"--law={law}" for law in chosen]
        try:
            tests = self._tests("--tests=run", *only)
        except Exception as error:
            tests = [{"name": "", "outcome": "error", "message": "the run has failed", "text": str(error)}]
        _notes.extend(
            f"{test['name']}: {test['message']}" for test in tests[:-1] if test["name"] not in self._listed)
        if _fails(tests[-1]) and not any(_fails(test) and test["name"] in chosen for test in tests):
            return dict.fromkeys(chosen, tests[-1])
        return {test["name"]: test for test in reversed(tests)}

    def result(self, name: str) -> dict[str, str]:
        if self._results is None:
            self._results = self._run()
        return self._results.get(name, {"outcome": "skipped", "message": "it was not checked"})


class Law(pytest.Item):
    def runtest(self) -> None:
        assert isinstance(self.parent, Laws)
        result = self.parent.result(self.name)
        if result["outcome"] == "skipped":
            pytest.skip(result["message"])
        if result["outcome"] != "passed":
            pytest.fail(f"{result['message']}\n\n{result['text']}", pytrace=False)

    def reportinfo(self) -> tuple[Any, int, str]:
        return self.path, 0, self.name
