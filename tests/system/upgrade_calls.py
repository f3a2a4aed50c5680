#!/usr/bin/env python3
"""A listening patient calls for help in real time: with the last release, then with this one, and then with the last again.

Usage: upgrade_calls.py BINARY RELEASED.deb

All three use the same settings and storage, and the one calibration that the last release made. The guest checks the packages'
side of an update, but is too slow for a patient who listens.
"""

import os
import subprocess
import sys
import tempfile
import time

sys.dont_write_bytecode = True
from checks import Tally  # noqa: E402
from realtime_rig import hurry, stop, wait_for  # noqa: E402
from realtime_room import ContactRig  # noqa: E402

LONGEST_CALL_SECONDS = 900

tally = Tally()


class SleepyRig(ContactRig):
    more_tables = ContactRig.more_tables + "\n[standby]\nafter_idle_seconds = 5"

    def call_lines(self):
        return sum(message[0] == "CALL" for message in self.messages)


def calls(rig, when):
    def has_called():
        # The listener understands no speech, so this does that for them. Left wakes the box, and says yes to the call in its menu.
        is_told_right = "To confirm, attend right" in rig.status()["lastSpoken"]
        rig.attend("right" if is_told_right else "left")
        time.sleep(0.4)
        return rig.call_lines() > lines

    lines, pulses, began = rig.call_lines(), rig.call_pulses(), time.monotonic()
    wait_for(has_called, LONGEST_CALL_SECONDS, f"a call {when}")
    seconds = time.monotonic() - began
    wait_for(lambda: rig.call_pulses() > pulses, 15, "the call contact")
    tally.check((rig.call_lines(), rig.call_pulses()) == (lines + 1, pulses + 1), f"{when}, the patient's call gives one serial line and one pulse",
                f"version {rig.status()['version']}, {seconds:.0f} s after the box was ready")


def change_to(rig, binary):
    stop(rig.box)
    rig.box_binary = binary
    rig.start_box()


def main(binary, package):
    hurry(0, 1)
    with tempfile.TemporaryDirectory() as folder, SleepyRig(binary, "words", 0.005) as rig:
        subprocess.run(["dpkg-deb", "--extract", package, folder], check=True)
        released = rig.box_binary = f"{folder}/usr/bin/bciedge"
        try:
            rig.start()
            tally.check(rig.calibrate().get("armed"), "the last release calibrates the patient")
            calls(rig, "before the update")
            change_to(rig, binary)
            calls(rig, "after the update")
            change_to(rig, released)
            calls(rig, "after the rollback")
        except TimeoutError as error:
            tally.check(False, "the patient can call throughout", error)
            print(rig.log()[-3000:], file=sys.stderr)
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main(os.path.abspath(sys.argv[1]), sys.argv[2]))
