#!/usr/bin/env python3
"""Runs the box for days in virtual time, then in real time through real audio and serial paths. See docs/performance.md.

Usage: soak.py BINARY [--days 7] [--minutes 30]      Zero leaves a part out. The real-time part needs an otherwise idle machine.
"""

import argparse
import contextlib
import os
import pty
import random
import select
import statistics
import sys
import threading
import time
import tty
from pathlib import Path

sys.dont_write_bytecode = True
from checks import Binary, Tally  # noqa: E402
from realtime_rig import Rig, hurry, stop, wait_for  # noqa: E402

PACKET_BYTES = 33
EPOCH_SAMPLES = 200
LINE_SECONDS = 0.02  # From the end of a question until its line is read.

tally = Tally()
check = tally.check


class Stamped(list):
    """A list that remembers when each item was appended."""

    def __init__(self):
        super().__init__()
        self.times = []

    def append(self, item):
        self.times.append(time.monotonic())
        super().append(item)


class TappedRig(Rig):
    """Relays the amplifier's line, to learn when each byte was handed to the box."""

    amplifier_port = "tapped"

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.messages = Stamped()
        self.chunks = Stamped()

    def plug(self):
        super().plug()
        wait_for((self.folder / "cyton").exists, 30, "the amplifier's port")
        amplifier = os.open(self.folder / "cyton", os.O_RDWR | os.O_NOCTTY)
        ours, theirs = pty.openpty()
        tty.setraw(amplifier)
        tty.setraw(theirs)
        (self.folder / self.amplifier_port).symlink_to(os.ttyname(theirs))
        threading.Thread(target=self._tap, args=[amplifier, ours], daemon=True).start()

    def _tap(self, amplifier, box):
        with contextlib.suppress(OSError):
            while True:
                for source in select.select([amplifier, box], [], [])[0]:
                    chunk = os.read(source, 4096)
                    if source == amplifier:
                        self.chunks.append(chunk)
                    os.write(box if source == amplifier else amplifier, chunk)

    def footprint(self):
        """Seconds of CPU (with the voice's child processes), resident megabytes, handles and threads."""
        process = Path(f"/proc/{self.box.pid}")
        fields = (process / "stat").read_text().rpartition(")")[2].split()
        return (sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK"), int(fields[21]) * os.sysconf("SC_PAGE_SIZE") / 1e6,
                len(os.listdir(process / "fd")), int(fields[17]))

    def watch_memory(self):
        """Resident megabytes, five times a second for as long as the box runs."""
        def watch():
            with contextlib.suppress(OSError):
                while True:
                    samples.append(self.footprint()[1])
                    time.sleep(0.2)

        samples = Stamped()
        threading.Thread(target=watch, daemon=True).start()
        return samples

    def refits(self):
        """How often the decoder has been fitted anew from ordinary use."""
        return (self.folder / "box" / "events.jsonl").read_text().count('"use"')

    def pulse_seconds(self):
        """The CPU time of PulseAudio's client thread, which a box that opens a real card does not have."""
        tasks = Path(f"/proc/{self.box.pid}/task").iterdir()
        return sum(int((task / "schedstat").read_text().split()[0]) / 1e9 for task in tasks if (task / "comm").read_text() == "threaded-ml\n")

    def latencies(self):
        """From the last byte of each answered question's last sample to its serial line."""
        stop(self.box)
        [path] = (self.folder / "box" / "recordings").glob("*.bdf")
        last_onsets, answered = {}, []
        for event in self.command("inspect", path)["events"]:
            words = event["label"].split()
            if words[0] == "epoch":
                last_onsets[words[4]] = event["onset"] * 250
            elif words[0] == "output":
                answered.append(words[2])

        # The recording's first sample, as the Cyton sent it, ties its sample numbers to the stream's bytes.
        file = path.read_bytes()
        first = b"".join(file[int(file[184:192]) + 750 * channel:][:3][::-1] for channel in range(8))
        start = b"".join(self.chunks).index(first) - 2
        handed_over = [stamp for chunk, stamp in zip(self.chunks, self.chunks.times) for _ in chunk]
        sent = [stamp for message, stamp in zip(self.messages, self.messages.times) if message[0] == "CHOICE"]
        return [stamp - handed_over[start + PACKET_BYTES * (round(last_onsets[question]) + EPOCH_SAMPLES) - 1]
                for question, stamp in zip(answered, sent, strict=True)]


def flat(values, slack):
    """The last third stays within the slack of the first, which follows warm-up."""
    third = max(1, len(values) // 3)
    return statistics.median(values[-third:]) <= max(values[:third]) + slack


def stolen_seconds():
    """For how long the host of a virtual machine has withheld its cores. No priority within the machine helps against that."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")


def in_virtual_time(bciedge, days):
    result = bciedge.json("simulate", "--task", "soak", "--paradigm", "choices", "--hours", 24 * days)
    check(result["decisions"] + result["repeatedCalls"] == result["closures"] >= result["serialChoices"] > 0, "no output without a decision",
          {key: value for key, value in result.items() if key != "footprints"})
    check(result["unrecovered"] == 0, "the box recovers from every fault")
    for name, slack in (("heapBytes", 1e6), ("residentBytes", 4e6), ("handles", 1), ("threads", 1)):
        check(flat(values := [footprint[name] for footprint in result["footprints"]], slack), f"{name} stay flat", values)


def in_real_time(bciedge, minutes):
    hurry(0, 2)  # This process stamps the times, so it must not wait for a core.
    with TappedRig(bciedge.path, "choices", 0.005) as rig:
        rig.start()
        glitches, stolen, sides = rig.status()["audioGlitches"], stolen_seconds(), random.Random(1)
        check(rig.calibrate().get("armed"), "the patient calibrates")
        footprints, asked, began, pulse = [rig.footprint()], [], time.monotonic(), rig.pulse_seconds()
        memory = rig.watch_memory()
        while time.monotonic() < began + 60 * minutes:
            rig.attend(side := sides.choice(["yes", "no"]))
            asked.append((side, rig.command("ask", "--config", rig.config)))
            footprints.append(rig.footprint())
        cpu, megabytes, handles, threads = zip(*footprints)
        share = (cpu[-1] - cpu[0]) / (time.monotonic() - began)
        pulse = (rig.pulse_seconds() - pulse) / (time.monotonic() - began)
        glitches = rig.status()["audioGlitches"] - glitches
        check(glitches == 0, "no audio underflow", f"{glitches}, while the machine's host withheld a core for {stolen_seconds() - stolen:.0f} s")

        answers = [report["answer"] for _, report in asked if report["answer"]]
        right = sum(report["answer"] == {"yes": "A", "no": "B"}[side] for side, report in asked)
        check(answers and [message[1] for message in rig.messages if message[0] == "CHOICE"] == answers, "each choice sent is a decision",
              f"{len(asked)} questions, {len(answers)} answered, {right} right")
        check(share <= 0.03, "questions use at most 3% of a core, refits included", f"{share:.1%} ({pulse:.1%} in PulseAudio)")

        # A question runs from its first stimulus to its serial line. The decoder is refitted between questions, with memory of its own.
        ends = [stamp for message, stamp in zip(rig.messages, rig.messages.times) if message[0] in ("CHOICE", "NONE")]
        spans = [(end - report["seconds"], end - LINE_SECONDS) for end, (_, report) in zip(ends, asked, strict=True)]
        running = [size for size, stamp in zip(memory, memory.times) if any(start <= stamp <= end for start, end in spans)]
        check(max(running) <= 45, "a running question uses at most 45 MB",
              f"{max(running):.1f} MB in {len(running)} samples; {max(memory):.1f} MB between questions, with {rig.refits()} refits")
        for name, values, slack in (("megabytes", megabytes, 2), ("handles", handles, 1), ("threads", threads, 1)):
            check(flat(values, slack), f"{name} stay flat", f"{values[1]:.0f} at first, {values[-1]:.0f} at last")
        latencies = sorted(rig.latencies())
        worst = latencies[int(0.99 * len(latencies))]
        check(latencies[0] > 0 and worst <= 0.010, "99% of choices follow their last byte within 10 ms",
              f"median {statistics.median(latencies) * 1e3:.2f} ms, 99% {worst * 1e3:.2f} ms, of {len(latencies)}")


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("binary")
parser.add_argument("--days", type=float, default=7)
parser.add_argument("--minutes", type=float, default=30)
options = parser.parse_args()
if options.days:
    in_virtual_time(Binary(options.binary), options.days)
if options.minutes:
    in_real_time(Binary(options.binary), options.minutes)
sys.exit(tally.finish())
