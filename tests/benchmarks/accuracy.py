#!/usr/bin/env python3
"""Measures every figure in docs/accuracy.md and sets it beside its target.

Usage: accuracy.py BINARY [GROUP...]      Groups: recordings patients answers guard lines bedside
"""

import functools
import math
import statistics
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))
from checks import DATA, ERP, Binary, Tally  # noqa: E402

bciedge = Binary(sys.argv[1])
tally = Tally()
check = tally.check
REST = sorted((DATA / "rest").glob("*.edf"))
METRONOME = "words --config metronome.toml"
SIDES = ["--class", "left=left", "--class", "right=right"]


@functools.cache
def simulate(options, on_rest=False):
    words = [Path(__file__).with_name(word) if word.endswith(".toml") else word for word in options.split()]
    return bciedge.json("simulate", *words, "--seed", 2026, *(["--background", *REST] if on_rest else []))


def answered(result):
    return (result["right"] + result["wrong"]) / result["questions"]


def right(result):
    return result["right"] / max(1, result["right"] + result["wrong"])


def summary(result):
    return f"{answered(result):.1%} answered, {right(result):.1%} of those right, median {result['medianSeconds']:.1f} s, {result['bitsPerMinute']:.2f} bit/min"


def within(share, level, count):
    """At most the level, or above it by less than two standard errors."""
    return share <= level + 2 * math.sqrt(level * (1 - level) / count)


def recordings():
    def pairs(folder, *options):
        return [bciedge.json("evaluate", train, "--test", str(train).replace(".train.", ".test."), *options) for train in sorted((DATA / folder).glob("*.train.edf"))]

    def reaches(name, values, target):
        check(statistics.mean(values) >= target, f"{name} reaches {target}", f"{statistics.mean(values):.3f} ({', '.join(f'{value:.3f}' for value in values)})")

    def hits(decoder):
        [result] = pairs("assr-simulated", "--decoder", decoder, *SIDES, "--idle", "rest", "--tag", "left=31.0546875", "--tag", "right=39.2578125", "--window", "0:10.24")
        return [(trial["scores"]["left"] > trial["scores"]["right"]) == (trial["truth"] == "left") for trial in result["trials"] if trial["truth"] != "idle"]

    for folder, target in (("p300-speller", 0.945), ("p300-muse", 0.66)):
        reaches(f"erp on {folder}, AUC,", [result["auc"] for result in pairs(folder, *ERP)], target)
    flicker = [word for rate in (13, 17, 21) for word in ("--class", f"f{rate}=f{rate}", "--tag", f"f{rate}={rate}")]
    reaches("steady on ssvep", [result["accuracy"] for result in pairs("ssvep", "--decoder", "steady", *flicker, "--idle", "rest", "--window", "1:4")], 0.88)
    tones = "--decoder steady --class a=1 --class b=2 --tag a=45 --tag b=40.018 --window 0.25:3 --channels TP9,TP10"
    reaches("steady on assr-muse", [bciedge.json("evaluate", *sorted((DATA / "assr-muse").glob("*.csv")), *tones.split())["accuracy"]], 0.97)
    reaches("steady on assr-simulated", [statistics.mean(hits("steady"))], 0.875)
    check(30 <= (count := sum(hits("spatial-coherence"))) <= 34, "spatial-coherence gets 32 ± 2 of 40 on assr-simulated", count)
    reaches("alpha on alpha-simulated, AUC,", [result["auc"] for result in pairs("alpha-simulated", "--decoder", "alpha", *SIDES, "--window", "0:3")], 0.84)


def forced(options):
    return simulate(f"--paradigm {options} --patients 40 --questions 2000")


def study(name, keys=1):
    """The rows of a study's first table, by their leading cells."""
    with tempfile.TemporaryDirectory() as scratch:
        rows = bciedge.json("study", name, "--seed", 2026, "--out", scratch)["tables"][0]["rows"]
    return {tuple(row[:keys]): row[keys:] for row in rows}


def patients():
    for options, fixed in (("assr --decoder spatial-coherence --seconds 10.2", 0.82), ("words --decoder erp-lda --seconds 5", 0.85),
                           ("taps --decoder erp-lda --seconds 10", 0.85), ("tags --decoder hilbert --seconds 5", 0.75),
                           ("tags --senses touch --decoder hilbert --seconds 5", 0.75)):
        check(abs(right(forced(options)) - fixed) <= 0.04, f"{options} is {fixed:.0%} ± 4", f"{right(forced(options)):.1%}")
    check(abs((auc := study("tonin")["A0",][0]) - 0.65) <= 0.04, "A0 has an AUC of 0.65 ± 0.04 on the paper's protocol", f"{auc:.3f}")
    print(f"     alpha-a0 after the box's shorter calibration: AUC {forced('alpha --decoder alpha-a0 --seconds 3')['auc']:.3f}")
    single, *_ = row = study("ebisawa", keys=2)["Mean", "erp-svm"]
    check(abs(single - 0.67) <= 0.04, "erp-svm gets 67% ± 4 of single directions", [round(value, 3) for value in row])
    # This one lies close to its target, so it gets more people.
    best = right(simulate("--paradigm assr --seconds 10.2 --patients 200 --questions 6000"))
    check(best >= 0.90, "steady beats 82% by 8 points at 10.2 s", f"{best:.1%}")
    check((auc := forced("alpha --seconds 3")["auc"]) >= 0.78, "alpha reaches an AUC of 0.78", f"{auc:.3f}")
    for decoder in ("hilbert", "steady"):
        sound, touch, both = (right(forced(f"tags {senses}--decoder {decoder} --seconds 5")) for senses in ("", "--senses touch ", "--senses both "))
        check(both > max(sound, touch), f"both senses beat either with {decoder}", f"sound {sound:.1%}, touch {touch:.1%}, both {both:.1%}")


def answers():
    def ask(options):
        return simulate(f"--paradigm {options} --patients 40 --questions 1000")

    words = ask("words")
    check(answered(words) >= 0.8 and right(words) >= 0.99 and words["medianSeconds"] <= 28, "words, guarded: 80% answered, 99% right, 28 s", summary(words))
    fast = simulate("--paradigm words --mode fast --patients 100 --questions 5000")
    check(right(fast) >= 0.95 and fast["bitsPerMinute"] >= 5, "words, fast: 95% right, 5 bit/min", summary(fast))
    fast = ask("assr --mode fast")
    check(fast["bitsPerMinuteWithoutPauses"] > 3.16, "assr, fast: over 3.16 bit/min without pauses", f"{fast['bitsPerMinuteWithoutPauses']:.2f}; {summary(fast)}")
    lapses = simulate("--task lapse --patients 100 --runs 3000")
    check(lapses["median"] <= 3 and lapses["atMostTen"] >= 0.99, "after attention stops: a median of 3 selections, 10 in 99%", lapses)
    for options in (METRONOME, "taps", "directions", "assr", "tags --senses both", "alpha"):
        print(f"     {options}, guarded: {summary(ask(options))}, {ask(options)['armed']} of 40 armed", flush=True)


def guard():
    for options in ("words", METRONOME, "taps", "directions", "assr", "tags --senses touch", "tags --senses both", "alpha"):
        for patient in ("passive", "absent"):
            for confirm, level in (("", 0.05), ("--confirm", 0.005)):
                result = simulate(f"--paradigm {options} --patient {patient} {confirm} --patients 20 --questions 1000", on_rest=True)
                check(within(answered(result), level, 1000), f"{options}, {patient} {confirm}: at most {level:.1%} answered",
                      f"{answered(result):.1%}, worst patient {result['mostAnswered']:.0%}, {result['armed']} of 20 armed")


def lines():
    for paradigm in ("words", "assr"):
        for fault in ("--corruption 0.01", "--burst 0.5 --clock-error 0.025", "--loss 0.01 --clock-error -0.025"):
            result = simulate(f"--paradigm {paradigm} --patient passive {fault} --patients 20 --questions 400")
            check(within(answered(result), 0.05, 400), f"{paradigm}, passive, {fault}: at most 5% answered", f"{answered(result):.1%}, {result['armed']} of 20 armed")
        clean, lossy = (answered(simulate(f"--paradigm {paradigm} {loss}--patients 20 --questions 1000")) for loss in ("", "--loss 0.01 "))
        check(lossy >= 0.9 * clean, f"{paradigm} with 1% of packets lost answers nine tenths as many", f"{lossy:.1%} against {clean:.1%}")


def bedside():
    for patient in ("passive", "absent"):
        result = simulate(f"--task assess --patient {patient} --runs 300")
        check(within(result["passed"] / 300, 0.01, 300), f"at most 1% of {patient} patients pass the assessment", result)
    result = simulate("--task assess --runs 300")
    check(result["passed"] >= 270 and result["longestSeconds"] < 600, "90% of typical patients pass it, within ten minutes", result)
    result = simulate("--task standby --patient passive --hours 240 --patients 20")
    check(result["triggers"] <= 10 and result["wakes"] <= 1 and result["outputs"] == 0, "240 hours of standby: 10 triggers, 1 wake, no output", result)
    check((result := simulate("--task wake --runs 100"))["medianSeconds"] <= 120, "waking takes a median of two minutes", result)
    result = bciedge.json("simulate", "--task", "spell", "--text", "tell Maria I am fine", "--runs", 20, "--seed", 2026)
    check(result["lettersPerMinute"] >= 1, "a 20-letter sentence at a letter a minute", result)


for group in (recordings, patients, answers, guard, lines, bedside):
    if group.__name__ in (sys.argv[2:] or [group.__name__]):
        if group in (recordings, guard) and not DATA.is_dir():
            tally.skip(group.__name__)
        else:
            group()
sys.exit(tally.finish())
