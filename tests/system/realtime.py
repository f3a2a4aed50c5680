#!/usr/bin/env python3
"""Closes the loop in real time through PortAudio, a captured null sink and two ptys. See docs/virtual-patient.md."""

import argparse
import bisect
import math
import os
import statistics
import sys
import threading
import time
import traceback

sys.dont_write_bytecode = True
from checks import Tally  # noqa: E402
from realtime_rig import Rig, hurry, wait_for  # noqa: E402

CHOICES = {"left": "A", "right": "B"}
ATTEMPTS = 3

tally = Tally()
printing = threading.Lock()


def check(rig, holds, claim, detail):
    with printing:
        tally.check(holds, f"{rig.paradigm} at {rig.clock_error:+.1%}, {claim}", detail)


def ask(rig, side, again_after=("audio", "timeout"), limit_seconds=45):
    """No answer is an allowed result, and a busy machine can starve the audio, so such a question is repeated. A choice is final."""
    for attempt in range(1, ATTEMPTS + 1):
        report, choices = rig.ask(side, limit_seconds=limit_seconds)
        if choices or report.get("reason") not in again_after:
            break
    return {**report, "attempt": attempt}, choices


def summary(report, choices):
    outcome = f"sent {' '.join(choices)}" if choices else f"sent nothing ({report.get('reason')})"
    return report.get("error") or f"{outcome} after {report['seconds']:.1f} s, attempt {report.get('attempt', 1)}"


def calibrates(rig):
    report = rig.calibrate()
    if not report.get("armed"):
        print(f"note: the short {rig.paradigm} calibration did not beat chance, and is repeated once", file=sys.stderr)
        report = rig.calibrate()
    check(rig, report.get("armed"), "a patient who only hears the cues calibrates",
          report.get("error") or f"{report['seconds']:.0f} s, accuracy {report['accuracy']:.2f}")
    rate = rig.status()["amplifier"]["measuredRate"]
    check(rig, abs(rate / (250 * (1 + rig.clock_error)) - 1) < 200e-6, "the amplifier's true rate is found", f"{rate:.3f} Hz")


def answers(rig):
    for side, choice in CHOICES.items():
        report, choices = ask(rig, side)
        check(rig, choices == [choice], f"attending {side} sends {choice}", summary(report, choices))


def swapped_ears(rig):
    rig.swapped = True
    report, choices = ask(rig, "left", again_after=["audio"], limit_seconds=30)
    rig.swapped = False
    check(rig, choices == ["B"] or (not choices and report.get("reason") == "timeout"),
          "swapped ears swap or stop the choice", summary(report, choices))


def unplugging(rig):
    report, choices = rig.ask("left", meanwhile=rig.unplug)
    check(rig, not choices and report.get("reason") == "no-signal", "an unplug in mid-question sends no choice", summary(report, choices))
    status = rig.status()
    check(rig, not status["amplifier"]["streaming"] and any("amplifier" in fault for fault in status["faults"]),
          "status names the cause", status["faults"])
    rig.plug()
    wait_for((rig.folder / "cyton").exists, 30, "the amplifier's port")
    returned = time.monotonic()
    wait_for(lambda: rig.status()["amplifier"]["streaming"], 30, "streaming")
    seconds = time.monotonic() - returned
    check(rig, seconds < 5, "streaming resumes within 5 s", f"{seconds:.1f} s")
    report, choices = ask(rig, "right")
    check(rig, choices == ["B"], "the next question is answered", summary(report, choices))


def underflow(rig):
    report, choices = rig.ask("left", meanwhile=lambda: rig.freeze(0.35))
    check(rig, not choices and report.get("reason") == "audio", "an audio underflow voids the question", summary(report, choices))


def onsets(rig, least, before=math.inf):
    recorded, heard = [epoch for epoch in rig.recorded() if epoch[1] < before], rig.heard()
    by_option = [[sample for option, sample in heard if option == ear] for ear in (0, 1)]

    def errors(offset, epochs):
        for option, onset in epochs:
            at = bisect.bisect(by_option[option], onset + offset)
            yield min((sample - onset - offset for sample in by_option[option][max(0, at - 1):at + 1]), key=abs)

    # The two sample axes start apart. Only one shift lines up the random order of the words.
    offset = min(range(-500, 500, 4), key=lambda shift: sum(map(abs, errors(shift, recorded[:100]))))
    offset += statistics.median(errors(offset, recorded))
    worst = max(map(abs, errors(offset, recorded)))
    check(rig, len(recorded) >= least and worst <= 1, "recorded onsets lie within one sample of a constant offset from those heard",
          f"{len(recorded)} words over {(recorded[-1][1] - recorded[0][1]) / 250:.0f} s, worst {worst:.2f} samples, offset {offset:.1f}")
    strays = [onset for (_, onset), error in zip(recorded, errors(offset, recorded)) if abs(error) > 1]
    for name, all_words in [("recorded", recorded), ("heard", heard)] if strays else []:
        near = [(option, round(sample, 1)) for option, sample in all_words if abs(sample - strays[0]) < 400]
        print(f"note: {len(strays)} strays, the first at sample {strays[0]:.1f}; {name} near it: {near}", file=sys.stderr)


def tones(rig):
    for step in (calibrates, answers, swapped_ears, unplugging):
        step(rig)


def words(rig):
    for step in (calibrates, underflow, answers):
        step(rig)
    last_unswapped = rig.heard()[-1][1]
    swapped_ears(rig)
    onsets(rig, least=500, before=last_unswapped)


def ten_minutes(rig):
    calibrates(rig)
    seconds = 0
    while seconds < 600:
        report, _ = rig.ask("")
        if report["seconds"] == 0:
            raise RuntimeError(f"the question was refused: {report['reason']}")
        seconds += report["seconds"]
    onsets(rig, least=2000)


def run(scenario, rig):
    with rig:
        try:
            rig.start()
            scenario(rig)
        except Exception as error:  # One scenario's failure must not hide the other's results.
            check(rig, False, "the scenario runs to its end", repr(error))
            print(traceback.format_exc(), rig.log()[-3000:], file=sys.stderr)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", nargs="?", default="out/bciedge")
    parser.add_argument("--long", action="store_true", help="compare onsets over ten minutes of words at each sign of clock error")
    options = parser.parse_args()
    hurry(0, 1)
    if os.sched_getscheduler(0) != os.SCHED_RR:
        print("note: running at normal priority, so other work on this machine may void questions", file=sys.stderr)

    plan = [(ten_minutes, "words", 0.005), (ten_minutes, "words", -0.005)] if options.long else [(tones, "assr", 0.005), (words, "words", -0.005)]
    threads = [threading.Thread(target=run, args=[scenario, Rig(os.path.abspath(options.binary), paradigm, error)])
               for scenario, paradigm, error in plan]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main())
