#!/usr/bin/python3
"""Kills a recording service at random moments and checks what it leaves.

Usage: kill-recordings.py BINARY [--kills 200] [--jobs 4] [--seed 1]

Each job has its own emulated Cyton and storage folder. After every kill, and before any repair, each new recording must open
in `bciedge inspect` and in MNE, and together they may lack at most 2 s of what the service had received. After the next start,
each header must match its file's size.
"""

import argparse
import concurrent.futures
import contextlib
import json
import pathlib
import random
import subprocess
import sys
import tempfile
import time

import mne

RATE_HZ = 250
MOST_LOST_SECONDS = 2
PATIENCE_SECONDS = 60


@contextlib.contextmanager
def killed_afterwards(*command, **options):
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


class Box:
    def __init__(self, binary, folder, port):
        self.binary = binary
        self.folder = folder
        self.config = folder / "bciedge.toml"
        self.config.write_text(
            f'[amplifier]\nkind = "cyton"\nport = "{port}"\n[audio]\ndevice = "none"\n[gpio]\nchip = "none"\n'
            f'[storage]\ndirectory = "{folder}"\nrecord = "always"\n'
        )

    def recordings(self):
        return set(self.folder.glob("recordings/*.bdf"))

    def ask(self, *arguments):
        return subprocess.run([self.binary, *arguments, "--json"], capture_output=True, text=True, timeout=PATIENCE_SECONDS)

    def run(self):
        return killed_afterwards(self.binary, "run", "--config", self.config, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def stream_start(self):
        """The time of the first sample. The clock is read before asking, so a slow answer can only make the check stricter."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while (asked := time.monotonic()) < deadline:
            amplifier = json.loads(self.ask("status", "--config", self.config).stdout or "{}").get("amplifier") or {}
            if amplifier.get("samples"):
                return asked - amplifier["samples"] / RATE_HZ
            time.sleep(0.2)
        raise AssertionError("the service never streamed")

    def seconds_in(self, path):
        inspected = self.ask("inspect", path)
        assert inspected.returncode == 0, inspected.stderr
        samples = json.loads(inspected.stdout)["channels"][0]["samples"]
        assert mne.io.read_raw_bdf(path, preload=True, verbose="error").n_times == samples, f"{path.name}: MNE finds another length"
        return samples / RATE_HZ

    def kill_once(self, after_seconds):
        """Returns the seconds of EEG that were lost."""
        older = self.recordings()
        with self.run():
            started = self.stream_start()
            time.sleep(after_seconds)
            streamed = time.monotonic() - started
        return streamed - sum(self.seconds_in(path) for path in self.recordings() - older)


def check_size(path):
    data = path.read_bytes()
    signals = int(data[252:256])
    counts = data[256 + 216 * signals :]
    record_bytes = 3 * sum(int(counts[8 * index : 8 * index + 8]) for index in range(signals))
    assert len(data) == int(data[184:192]) + int(data[236:244]) * record_bytes, f"{path.name} was not repaired"


def job(binary, delays):
    with (
        tempfile.TemporaryDirectory(prefix="bciedge-") as folder,
        killed_afterwards(binary, "emulate", "--kind", "cyton", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as emulator,
    ):
        box = Box(binary, pathlib.Path(folder), emulator.stdout.readline().strip())
        losses = [box.kill_once(delay) for delay in delays]
        files = box.recordings()
        box.kill_once(1)
        for path in files:
            check_size(path)
        return losses, len(files)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("binary")
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--jobs", type=int, default=4)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    draws = random.Random(options.seed)
    delays = [draws.uniform(0, 4) for _ in range(options.kills)]
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(lambda first: job(options.binary, delays[first :: options.jobs]), range(options.jobs)))

    losses = [loss for some, _ in results for loss in some]
    print(f"{len(losses)} kills left {sum(files for _, files in results)} recordings. All open; the worst lacks {max(losses):.2f} s.")
    return 0 if max(losses) <= MOST_LOST_SECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
