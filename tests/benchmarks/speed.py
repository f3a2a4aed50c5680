#!/usr/bin/python3
"""Times the native binary side by side with SciPy and with a peer script, in one run. See docs/performance.md.

Usage: speed.py BINARY      The peer is $BCIEDGE_PEER, or peer/erp.py beside the folder of test recordings.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import mne
import numpy as np
import scipy.signal

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))
from checks import DATA, ERP, Binary, Tally  # noqa: E402

bciedge = Binary(sys.argv[1])
tally = Tally()
check = tally.check
PEER = Path(os.environ.get("BCIEDGE_PEER", DATA.parent / "peer" / "erp.py"))
mne.set_log_level("ERROR")


def measure(command, runs):
    """The median seconds of a whole process, and its peak megabytes and output from one further run."""
    command = [*map(str, command)]

    def once():
        began = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - began

    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True, check=True)
    return statistics.median(once() for _ in range(runs)), int(done.stderr.split()[-1]) * 1024 / 1e6, done.stdout


def start_up():
    seconds = measure([bciedge.path, "--version"], 50)[0]
    check(seconds <= 0.020, "--version takes at most 20 ms", f"{seconds * 1e3:.1f} ms")
    check((size := os.path.getsize(bciedge.path)) <= 15e6, "the binary is at most 15 MB", f"{size / 1e6:.1f} MB")


def kernels(recording):
    results = bciedge.json("bench", *(["--eeg", recording] if recording else []))
    kernel, pins = results["coherence"], results["pins"]
    ours = kernel["vectorSeconds"]
    check(kernel["scalarSeconds"] >= 2 * ours, "vector coherence is twice as fast as the scalar loop",
          f"{kernel['scalarSeconds'] / ours:.1f} times; {ours * 1e3:.2f} ms with {kernel['instructionSet']}, floating point {kernel['floatingPointSeconds'] * 1e3:.1f} ms")
    if recording:
        raw = mne.io.read_raw_edf(recording, preload=True)
        eeg, rate = raw.get_data(), raw.info["sfreq"]
        tags = [np.sin(2 * np.pi * tag * raw.times) for tag in kernel["tagsHz"]]
        theirs = min(timeit.repeat(lambda: [scipy.signal.coherence(eeg, tag, rate, "boxcar", kernel["windowSamples"], 0) for tag in tags], number=1, repeat=5))
        check(theirs >= 20 * ours, "and 20 times as fast as scipy.signal.coherence", f"{theirs / ours:.0f} times; SciPy {theirs * 1e3:.0f} ms")
    for load in results["pipelines"]:
        print(f"     {load['paradigm']}, {load['channels']} channels: {load['coreShare']:.3%} of a core; a calibration computes for {load['calibrationSeconds']:.2f} s")
    check(pins["p99Seconds"] <= 0.001 and pins["cpuShare"] < 0.05, "99% of tactile edges are within 1 ms, on under 5% of a core",
          f"{pins['p99Seconds'] * 1e3:.3f} ms, {pins['cpuShare']:.1%}")


def an_hour(source, target):
    """Repeats an EDF+ file's one-second records, moving their annotations along. The last signal must be the annotations."""
    whole = source.read_bytes()
    signals, records = int(whole[252:256]), int(whole[236:244])
    header = bytearray(whole[:256 * (signals + 1)])
    place = 256 + 216 * signals + 8 * (signals - 1)
    notes, size = 2 * int(header[place:place + 8]), (len(whole) - len(header)) // records
    header[236:244], header[place:place + 8] = b"3600    ", b"%-8d" % notes
    with open(target, "wb") as file:
        file.write(header)
        for second in range(3600):
            record = whole[len(header) + second % records * size:][:size]
            moved = b""
            for note in filter(None, record[-notes:].split(b"\0")):
                onset = note.split(b"\x14")[0].split(b"\x15")[0]
                moved += b"+%.4f" % (float(onset) + second - second % records) + note[len(onset):] + b"\0"
            file.write(record[:-notes] + moved.ljust(2 * notes, b"\0"))
    return target


def against_peer(name, train, test, times):
    ours, our_memory, _ = measure([bciedge.path, "evaluate", train, "--test", test, *ERP], 9)
    theirs, their_memory, output = measure(["/usr/bin/python3", PEER, train, test], 3)
    our_auc, their_auc = bciedge.json("evaluate", train, "--test", test, *ERP)["auc"], float(output.split()[-1])
    check(theirs >= times * ours and our_memory <= their_memory / 3 and our_auc >= their_auc,
          f"erp on {name} is {times} times as fast as the peer, in a third of its memory, at its AUC or better",
          f"{theirs / ours:.1f} times; {ours:.3f} s against {theirs:.2f} s, {our_memory:.0f} MB against {their_memory:.0f} MB, AUC {our_auc:.3f} against {their_auc:.3f}")


def electrode_search(recording):
    options = "--decoder spatial-coherence --search-electrodes --class left=left --class right=right --idle rest --tag left=31.0546875 --tag right=39.2578125 --window 0:10.24"
    seconds = measure([bciedge.path, "evaluate", recording, "--test", str(recording).replace(".train.", ".test."), *options.split()], 3)[0]
    check(seconds < 10, "the exhaustive search of 19 channels takes under 10 s", f"{seconds:.2f} s")


start_up()
if DATA.is_dir() and PEER.is_file():
    kernels(DATA / "assr-simulated" / "0.train.edf")
    electrode_search(DATA / "assr-simulated" / "0.train.edf")
    speller = DATA / "p300-speller"
    against_peer("a p300-speller pair", speller / "1.train.edf", speller / "1.test.edf", times=10)
    with tempfile.TemporaryDirectory() as scratch:
        against_peer("an hour of EEG", speller / "1.train.edf", an_hour(speller / "1.test.edf", Path(scratch) / "hour.edf"), times=3)
else:
    kernels(None)
    tally.skip("SciPy and the peer")
sys.exit(tally.finish())
