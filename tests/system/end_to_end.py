#!/usr/bin/env python3
"""Uses the native binary as its users do, where trimming or ahead-of-time compilation could have broken something.

Usage: end_to_end.py BINARY
"""

import binascii
import contextlib
import os
import pty
import random
import subprocess
import sys
import tempfile
import threading
import time
import tty
import wave
from pathlib import Path

sys.dont_write_bytecode = True
from checks import DATA, ERP, Binary, Tally  # noqa: E402
from realtime_rig import stop, wait_for  # noqa: E402

bciedge = Binary(sys.argv[1])
tally = Tally()
check = tally.check


@contextlib.contextmanager
def started(*arguments):
    process = subprocess.Popen([bciedge.path, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        yield process
    finally:
        stop(process)


@contextlib.contextmanager
def serial_device():
    """Yields a pty's path, and a function that gives the fields of each valid line received on it."""
    ours, theirs = pty.openpty()
    tty.setraw(theirs)
    received = bytearray()

    def read():
        with contextlib.suppress(OSError):
            while True:
                received.extend(os.read(ours, 4096))

    def messages():
        lines = (line[1:].partition(b"*") for line in bytes(received).split(b"\r\n"))
        return [body.decode().split(",")[1:] for body, _, crc in lines if crc == b"%04X" % binascii.crc_hqx(body, 0xFFFF)]

    reader = threading.Thread(target=read)
    reader.start()
    try:
        yield os.ttyname(theirs), messages
    finally:
        os.close(theirs)
        reader.join()
        os.close(ours)


def demo(folder):
    done = bciedge.run("demo", cwd=folder)
    check(done.returncode == 0 and "SIMULATED" in done.stdout and done.stdout.count("$BCI,") == 7 and "call contact closed" in done.stdout and "Spelled" in done.stdout,
          "the demo calibrates, asks, calls, chooses and spells", done.stderr.strip())


def bad_input(folder):
    (folder / "s.toml").write_text('[audio]\ndevcie = "USB"\n')
    done = bciedge.run("run", "--config", folder / "s.toml")
    check(done.returncode == 2 and "line 2" in done.stderr and "audio.device" in done.stderr, "a misspelt key is named", done.stderr.strip())
    for arguments in (["inspect", folder / "s.toml"], ["simulate", "--paradigm", "smell"], ["replay", folder / "none.bdf"], ["ask", "--config", folder]):
        done = bciedge.run(*arguments)
        check(done.returncode == 2 and done.stderr.count("\n") == 1, f"{arguments[0]} refuses bad input in one line", done.stderr.strip())


def stimuli(folder):
    for paradigm in ("assr", "words", "directions"):
        bciedge.run("stimulus", "--paradigm", paradigm, "--seconds", 3, "--out", folder / "s.wav", check=True)
        with wave.open(str(folder / "s.wav")) as sound:
            check(sound.getnframes() == 3 * sound.getframerate() and any(sound.readframes(48000)), f"{paradigm} renders three audible seconds")


def studies(folder):
    for study in ("felix", "souza", "desain", "ebisawa", "tonin"):
        (folder / study).mkdir()
        done = bciedge.run("study", study, cwd=folder / study)
        pages = list((folder / study).rglob("*.html"))
        check(done.returncode == 0 and len(pages) == 1 and "<svg" in pages[0].read_text(), f"the {study} study writes its page")


def service(folder):
    config = folder / "s.toml"
    asked = bciedge.json("simulate", "--patient", "strong", "--questions", 4, "--storage", folder / "box")
    replayed = bciedge.json("replay", *sorted((folder / "box" / "recordings").glob("*.bdf")))
    check(asked["right"] == 4 and len(replayed["trials"]) == 4 and replayed["accuracy"] == 1, "a recording replays to the same decisions")

    def status():
        with contextlib.suppress(RuntimeError):
            return bciedge.json("status", "--config", config)
        return {"state": None}

    with serial_device() as (port, messages):
        config.write_text(f'amplifier.port = "cyton"\noutput.serial.port = "{port}"\nstorage.directory = "box"\n')
        with started("run", "--config", config, "--patient", "strong") as box:
            wait_for(lambda: status()["state"] == "ready", 60, "the service")
            check(bciedge.json("ask", "--config", config, "--intend", "B")["answer"] == "B", "a restarted service answers from the stored profile")
            check(wait_for(lambda: [line[2] for line in messages() if line[1] == "CHOICE"], 10, "the choice") == ["B"], "the choice arrives once")
            check(bciedge.run("run", "--config", config).returncode == 1, "a second instance is refused")
            check("Cz good" in bciedge.run("monitor", "--config", config, "--seconds", 0).stdout, "the monitor prints plain lines to a pipe")
        check(box.returncode == 0 and not (folder / "box" / "control.sock").exists(), "SIGTERM ends the service cleanly")
        numbers = [int(line[0]) for line in messages()]
        check(numbers == list(range(1, len(numbers) + 1)), "the sequence rises by one per line")


def short_soak(_):
    # With this seed the patient calls for help.
    result = bciedge.json("simulate", "--task", "soak", "--paradigm", "choices", "--hours", 4, "--seed", 4)
    check(result["repeatedCalls"] > 0 and result["closures"] == result["decisions"] + result["repeatedCalls"], "the logs account for every pulse of four hours",
          f"{result['closures']} pulses, {result['decisions']} decisions, {result['repeatedCalls']} repeated calls")


def killed_while_saving(folder):
    profiles = []
    for seed in (1, 2):
        bciedge.json("simulate", "--questions", 1, "--seed", seed, "--storage", folder / str(seed))
        profiles.append(folder / str(seed) / "profiles" / "patient.profile")
    (folder / "s.toml").write_text('storage.directory = "box"\n')
    contents = [path.read_bytes() for path in profiles]

    def save(which):
        return subprocess.Popen([bciedge.path, "profile", "import", profiles[which], "--replace", "--config", folder / "s.toml"], stdout=subprocess.DEVNULL)

    save(1).wait()
    began = time.monotonic()
    save(0).wait()
    seconds, held, changes, moments = time.monotonic() - began, 0, 0, random.Random(1)
    for _ in range(200):
        saving = save(1 - held)
        time.sleep(moments.uniform(0.3, 1.3) * seconds)
        saving.kill()
        saving.wait()
        stored = (folder / "box" / "profiles" / "patient.profile").read_bytes()
        if stored not in contents:
            return check(False, "a profile is the old one or the new one after kill -9")
        changes, held = changes + (contents.index(stored) != held), contents.index(stored)
    return check(changes > 0, "a profile is the old one or the new one after each of 200 kills", f"{changes} saves got through")


def real_eeg(folder):
    if not DATA.is_dir():
        return tally.skip("real EEG")
    runs = [DATA / "assr-muse" / f"run{number}.csv" for number in range(1, 7)]
    replay = ["replay", *runs[3:], "--train", *runs[:3], "--decoder", "steady", "--class", "a=1", "--class", "b=2", "--tag", "a=45", "--tag", "b=40.018",
              "--window", "0.25:3", "--channels", "TP9,TP10", "--config", folder / "s.toml", "--drive-outputs"]
    with serial_device() as (port, messages):
        (folder / "s.toml").write_text(f'output.serial.port = "{port}"\n')
        trials = bciedge.json(*replay)["trials"]
        sent = [line[2] for line in messages() if line[1] in ("CHOICE", "NONE")]
    right = sum(choice == trial["truth"].upper() for choice, trial in zip(sent, trials))
    check(len(sent) == len(trials) and right >= 0.9 * len(trials), "real EEG sends right choices to a pty", f"{right} of {len(trials)}")
    (folder / "s.toml").write_text('output.preset = "wheelchair"\n')
    check(bciedge.run(*replay).returncode == 2, "the wheelchair preset refuses a replay")
    auc = bciedge.json("evaluate", DATA / "p300-speller" / "1.train.edf", "--test", DATA / "p300-speller" / "1.test.edf", *ERP)["auc"]
    return check(auc > 0.9, "erp reads a real P300", f"AUC {auc:.3f}")


for step in (demo, bad_input, stimuli, studies, service, short_soak, killed_while_saving, real_eeg):
    with tempfile.TemporaryDirectory(prefix="bciedge-") as scratch:
        try:
            step(Path(scratch))
        except Exception as error:  # One step's failure must not hide the others' results.
            check(False, f"{step.__name__} runs to its end", repr(error))
sys.exit(tally.finish())
