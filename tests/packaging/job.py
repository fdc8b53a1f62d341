"""Runs the commands of the CI job that `init` writes, in this folder: job.py PROGRAM github|gitlab PACKAGE.

The package comes from a server of this test's own."""
import os
import shutil
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import yaml

PROGRAM, SERVICE, PACKAGE = sys.argv[1:]
ADDRESS = "/download?id=7&parts[0]=a%20b"


class Download(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200 if self.path == ADDRESS else 404)
        self.end_headers()
        with open(PACKAGE, "rb") as package:
            shutil.copyfileobj(package, self.wfile)


server = HTTPServer(("127.0.0.1", 0), Download)
threading.Thread(target=server.serve_forever, daemon=True).start()
subprocess.check_call([PROGRAM, "init", "python", "--ci", SERVICE,
                       "--url", f"http://127.0.0.1:{server.server_port}{ADDRESS}"])
config = Path("kleenecheck.toml")
config.write_text(config.read_text().replace("cases = 2000", "cases = 20"))

added = Path("path").absolute()
added.touch()
if SERVICE == "github":
    job = yaml.safe_load(Path(".github/workflows/kleenecheck.yml").read_text())["jobs"]["laws"]
    variables, scripts = job["env"], [step["run"] for step in job["steps"] if "run" in step]
else:
    job = yaml.safe_load(Path("kleenecheck.gitlab-ci.yml").read_text())["kleenecheck"]
    variables, scripts = job["variables"], ["\n".join(job["script"])]
for script in scripts:
    path = ":".join([*added.read_text().splitlines(), "/usr/bin", "/bin"])
    subprocess.check_call(["sh", "-ec", script],
                          env={**variables, "PATH": path, "GITHUB_PATH": added, "TMPDIR": os.getcwd()})
assert 'failures="0"' in Path("kleenecheck.xml").read_text()
