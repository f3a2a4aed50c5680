"""What the scripts that drive the native binary share: running it, finding the recordings, and counting results."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("BCIEDGE_DATA", ROOT.parent / "shared" / "data"))
ERP = ["--decoder", "erp", "--class", "target=target", "--class", "other=other"]


class Binary:
    def __init__(self, path):
        self.path = os.path.abspath(path)

    def run(self, *arguments, **options):
        return subprocess.run([self.path, *map(str, arguments)], capture_output=True, text=True, **options)

    def json(self, *arguments):
        done = self.run(*arguments, "--json")
        if not done.stdout:
            raise RuntimeError(f"bciedge {' '.join(map(str, arguments))}: {done.stderr.strip()}")
        return json.loads(done.stdout)


class Tally:
    def __init__(self):
        self.passed = self.failed = self.skipped = 0

    def check(self, holds, claim, detail=""):
        self.passed += bool(holds)
        self.failed += not holds
        print(f"{'ok  ' if holds else 'MISS'} {claim}{f': {detail}' if detail != '' else ''}", flush=True)

    def skip(self, what):
        self.skipped += 1
        print(f"skip {what}: the test recordings are absent; set BCIEDGE_DATA to their folder")

    def finish(self):
        print(f"{self.passed} passed, {self.failed} failed" + (f", {self.skipped} skipped" if self.skipped else ""))
        return 1 if self.failed else 0
