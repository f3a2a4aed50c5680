#!/usr/bin/env python3
"""Measures the figures in docs/learning.md and those of `erp` in docs/evoked.md, and sets each beside its target.

Usage: learning.py BINARY [GROUP...]      Groups: recordings setup refusals practice speeds speller days seventh
"""

import statistics
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))
from checks import DATA, Binary, Tally  # noqa: E402

bciedge = Binary(sys.argv[1])
tally = Tally()
check = tally.check
WARD = sorted((DATA / "ward").glob("*.json"))
SENTENCES = Path(__file__).with_name("sentences") / "held-out-en.txt"
INATTENTIVE = ("passive", "asleep", "captured")
WEEK = "--days 7 --practice 15 --night 0.1"


def simulate(options, *unsplit, files=WARD):
    return bciedge.json("simulate", *options.split(), *unsplit, "--seed", 2026, "--patient-file", *files)


def answers(result):
    return (
        f"{result['right']} right, {result['wrong']} wrong, {result['unanswered']} unanswered, "
        f"median {result['medianSeconds']:.1f} s, {result['bitsPerMinute']:.2f} bit/min"
    )


def recordings():
    def mean_auc(folder, first="target", second="other"):
        classes = ["--class", f"first={first}", "--class", f"second={second}"]
        aucs = [
            bciedge.json("evaluate", train, "--test", str(train).replace(".train.", ".test."), "--decoder", "erp", *classes)["auc"]
            for train in sorted((DATA / folder).glob("*.train.edf"))
        ]
        return statistics.mean(aucs), f"{statistics.mean(aucs):.3f} ({', '.join(f'{auc:.3f}' for auc in aucs)})"

    # The target on p300-muse is what release 1.0.0 scored.
    targets = ((0.85, "p300-tones"), (0.61, "p300-touch", "attended,unattended", "distractor"), (0.955, "p300-speller"), (0.697, "p300-muse"))
    for target, folder, *classes in targets:
        auc, detail = mean_auc(folder, *classes)
        check(auc >= target, f"erp reaches an AUC of {target} on {folder}", detail)
    print(f"     p300-touch, the attended wrist against the other: {mean_auc('p300-touch', 'attended', 'unattended')[1]}")


def setup():
    result = simulate("--task setup --runs 40")
    check(result["armed"] >= 36 and result["medianSeconds"] <= 600, "90% of set-ups arm, in a median of ten minutes", result)


def refusals():
    # With one paradigm alone, that one has the whole level. At 1%, three passes in 40 happen once in 130 tries.
    for patient in INATTENTIVE:
        result = simulate(f"--task assess --paradigm choices --patient {patient} --runs 40")
        check(result["passed"] <= 2, f"1% of {patient} patients pass the assessment, within chance", result)


def practice():
    # The box also learns from the measured questions, so each patient gets few.
    before, after = (simulate(f"--paradigm choices --practice {minutes} --patients 20 --questions 600") for minutes in (0, 60))
    gain = after["bitsPerMinute"] / before["bitsPerMinute"] - 1
    check(gain >= 0.1, "an hour of use raises the guarded bit rate by a tenth", f"{gain:+.0%}, from {answers(before)} to {answers(after)}")
    is_right = after["right"] >= 0.99 * (after["right"] + after["wrong"])
    check(after["medianSeconds"] <= 20 and is_right, "a guarded answer then takes 20 s, and 99% are right")


def speeds():
    practised = "--paradigm choices --practice 60"
    fast = simulate(f"{practised} --mode fast --patients 5 --questions 600")
    is_right = fast["right"] >= 0.95 * (fast["right"] + fast["wrong"])
    check(fast["bitsPerMinute"] >= 7 and is_right, "fast selections give 7 bit/min, 95% right", answers(fast))
    call = simulate(f"{practised} --task call --runs 10")
    check(call["medianSeconds"] <= 100, "a call from standby takes 100 s", call)


def speller():
    practised = "--paradigm choices --practice 60"
    call = simulate(f"{practised} --task call --from spelling --runs 5")
    check(call["medianSeconds"] <= 75, "a call from the speller takes 75 s", call)

    rates = [
        simulate(f"{practised} --task spell --runs 1 --text", text, files=[person])["lettersPerMinute"]
        for person, text in zip(WARD, SENTENCES.read_text().splitlines())
    ]
    check(statistics.median(rates) >= 3.5, "spelling gives 3.5 letters a minute", [round(rate, 2) for rate in rates])


def days():
    def speed(stay):
        result = simulate(f"--paradigm choices {stay} --patients 15 --questions 450")
        print(f"     {stay}: {answers(result)}", flush=True)
        return result["bitsPerMinute"]

    first, last = speed("--days 1 --practice 15"), speed(WEEK)
    check(last >= 0.9 * first, "the seventh day is nine tenths as fast as the first", f"{last / first:.0%}")
    first, last = speed("--days 1 --practice 15 --no-learning"), speed(f"{WEEK} --no-learning")
    print(f"     without learning: {last / first:.0%}")


def seventh():
    week = "--paradigm choices --days 7 --practice 5 --night 0.25 --captured-day 6 --patients 5"
    result = simulate(f"{week} --patient passive --questions 200")
    check(result["right"] + result["wrong"] <= 10, "on day seven, 5% of a passive patient's questions are answered", answers(result))
    result = simulate(f"{week} --patient captured --confirm --questions 100")
    check(result["right"] + result["wrong"] == 0, "on day seven, a captured patient confirms nothing", answers(result))
    result = simulate(f"{week} --patient asleep --task standby --hours 10")
    check(result["calls"] + result["messages"] + result["outputs"] == 0, "on day seven, a sleeping patient sends nothing", result)


for group in (recordings, setup, refusals, practice, speeds, speller, days, seventh):
    if group.__name__ in (sys.argv[2:] or [group.__name__]):
        group() if DATA.is_dir() else tally.skip(group.__name__)
sys.exit(tally.finish())
