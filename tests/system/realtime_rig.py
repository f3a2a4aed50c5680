"""One box and one listening patient, joined only by captured audio and an emulated Cyton."""

import array
import binascii
import contextlib
import json
import os
import pty
import select
import signal
import subprocess
import tempfile
import threading
import time
import tty
from pathlib import Path

SETTINGS = """
[amplifier]
kind = "cyton"
port = "{folder}/{port}"
[audio]
device = "bci"
{audio}
[output.serial]
port = "{serial}"
[storage]
directory = "{folder}/box"
record = "always"
[calibration]
minutes = 3.5
trial_seconds = {trial_seconds}
{tables}
"""
FRAME_BYTES = 8
CHOICE_WORDS = ["yes", "no", "help", "one", "two", "three"]


def wait_for(condition, seconds, what):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.1)
    return value


def hurry(task, priority=2):
    """Keeps other work on the machine from starving a task, where that is permitted. Threads that it starts later inherit this."""
    with contextlib.suppress(PermissionError):
        os.sched_setscheduler(task, os.SCHED_RR, os.sched_param(priority))


def stop(process):
    process.terminate()
    try:
        process.wait(10)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def whole_frames(capture):
    """Yields interleaved stereo samples as they are captured."""
    hurry(0)
    held = b""
    while chunk := capture.read(65536):
        held += chunk
        whole = len(held) - len(held) % FRAME_BYTES
        yield array.array("f", held[:whole])
        held = held[whole:]


class Rig(contextlib.ExitStack):
    """box -> PortAudio -> null sink -> parec -> patient -> Cyton on a pty -> box -> serial lines on a second pty."""

    amplifier_port = "cyton"
    more_audio = ""
    more_tables = "[standby]\nenabled = false"

    def __init__(self, binary, paradigm, clock_error):
        super().__init__()
        self.binary, self.paradigm, self.clock_error = binary, paradigm, clock_error
        self.box_binary = binary
        self.swapped = self.left_off = False
        self.box_environment = {}
        self.yes_and_no = CHOICE_WORDS[:2] if paradigm == "choices" else ["left", "right"]
        self.messages = []
        self.patient = None
        self.patient_lock = threading.Lock()

    def start(self):
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="bciedge-")))
        self.config = self.folder / "bciedge.toml"
        home = str(self.folder)
        self.environment = {**os.environ, "HOME": home, "XDG_RUNTIME_DIR": home, "PULSE_SERVER": f"unix:{home}/bci.sock"}
        _, capture = self._start_sink("bci")
        # A deeper buffer than a card's, since this one is a chain of threads.
        self.environment["PULSE_LATENCY_MSEC"] = "150"
        threading.Thread(target=self._relay, args=[capture], daemon=True).start()
        self.plug()
        self.furnish()
        self.config.write_text(SETTINGS.format(
            folder=self.folder, port=self.amplifier_port, serial=self._open_serial(), audio=self.more_audio, tables=self.more_tables,
            trial_seconds=4.8 if self.paradigm == "choices" else 10.3))
        self.start_box()

    def start_box(self):
        self.box = self._spawn([self.box_binary, "run", "--config", self.config], self.box_environment)
        self.wait_until_healthy(60)

    def furnish(self):
        """Whatever else must be there before the box starts."""

    def attend(self, wish):
        """What the patient attends to in each trial that begins from now on, unless it has a cue."""
        (self.folder / "attend").write_text(wish)

    def plug(self):
        """Starts the patient, whose amplifier comes and goes with the process. The seed makes it the same person."""
        with open(self.folder / "heard.txt", "w") as heard, self.patient_lock:
            self.patient = self._spawn(
                [self.binary, "listen", "--paradigm", self.paradigm, "--patient", "strong", "--link", self.folder / "cyton",
                 "--attend", self.folder / "attend", f"--clock-error={self.clock_error}"], stdin=subprocess.PIPE, stdout=heard)

    def unplug(self):
        with self.patient_lock:
            patient, self.patient = self.patient, None
        patient.stdin.close()
        patient.wait(10)

    def freeze(self, seconds):
        """Stops the box for longer than its audio buffer lasts."""
        self.box.send_signal(signal.SIGSTOP)
        time.sleep(seconds)
        self.box.send_signal(signal.SIGCONT)

    def command(self, *arguments):
        done = subprocess.run([self.box_binary, *arguments, "--json"], capture_output=True, text=True, timeout=1200)
        return json.loads(done.stdout) if done.stdout else {"error": done.stderr.strip()}

    def status(self):
        return self.command("status", "--config", self.config)

    def wait_until_healthy(self, seconds):
        def healthy():
            status = self.status()
            return status.get("state") in ("ready", "standby", "uncalibrated") and not status["faults"]

        wait_for(healthy, seconds, "the box to be ready")

    def calibrate(self):
        self.attend("")
        return self.command("calibrate", "--config", self.config, "--paradigm", self.paradigm)

    def ask(self, side, meanwhile=None, limit_seconds=60, confirm=False):
        """Returns the question's report and the choices sent. meanwhile() runs once the stimuli have begun."""
        self.wait_until_healthy(30)
        self.attend(side)
        first = len(self.messages)
        report = {}
        arguments = ["ask", "--config", self.config, f"--limit={limit_seconds}", *(["--confirm"] if confirm else [])]
        asking = threading.Thread(target=lambda: report.update(self.command(*arguments)))
        asking.start()
        if meanwhile:
            wait_for(lambda: not asking.is_alive() or ((status := self.status())["state"] == "asking" and status.get("evidence")), 30, "the question to begin")
            meanwhile()
        asking.join()
        self.attend("")

        # Lines keep their order, so whatever the question sent has arrived by the second heartbeat after it.
        end = len(self.messages)
        wait_for(lambda: sum(message[0] == "ALIVE" for message in self.messages[end:]) >= 2, 20, "a heartbeat")
        return report, [message[1] for message in self.messages[first:] if message[0] == "CHOICE"]

    def heard(self):
        """Each word's option and onset, in the amplifier's samples."""
        names = CHOICE_WORDS if self.paradigm == "choices" else ["left", "right"]
        lines = (line.split() for line in (self.folder / "heard.txt").read_text().splitlines())
        return [(names.index(name), float(sample)) for _, name, sample in lines]

    def recorded(self):
        """Stops the box, and returns the option and onset of each epoch in its recording, in samples."""
        stop(self.box)
        [path] = (self.folder / "box" / "recordings").glob("*.bdf")
        recording = self.command("inspect", path)
        rate = recording["channels"][0]["sampleRate"]
        epochs = ((event["label"].split(), event["onset"]) for event in recording["events"])
        return [(int(words[1].removeprefix("option=")), onset * rate) for words, onset in epochs if words[0] == "epoch"]

    def overhear(self, samples):
        """Is given the earphones' sound as it passes."""

    def log(self):
        return (self.folder / "log.txt").read_text()

    def _spawn(self, arguments, more_environment=(), **streams):
        with open(self.folder / "log.txt", "a") as log:
            process = subprocess.Popen(arguments, env={**self.environment, **dict(more_environment)}, bufsize=0, **{"stdout": log, "stderr": log, **streams})
        self.callback(stop, process)
        # What stands in for hardware outranks the box.
        hurry(process.pid, 1 if arguments[1] == "run" else 2)
        return process

    def _start_sink(self, name):
        """Returns a sound server with one null sink, which ALSA knows by this name, and the stream of what is played there."""
        socket = self.folder / f"{name}.sock"
        own = {"PULSE_SERVER": f"unix:{socket}", "PULSE_RUNTIME_PATH": str(self.folder / name)}
        with open(self.folder / ".asoundrc", "a") as devices:
            devices.write(f'pcm.!{name} {{ type pulse; server "unix:{socket}"; device {name}; hint {{ show on; description "{name}" }} }}\n')
        server = self._spawn([
            "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm=yes",
            "-L", f"module-native-protocol-unix socket={socket} auth-anonymous=1",
            "-L", f"module-null-sink sink_name={name} rate=48000 channels=2 format=float32le norewinds=1"], own)
        listing = ["pactl", "list", "short", "sinks"]
        wait_for(lambda: name in subprocess.run(listing, env={**self.environment, **own}, capture_output=True, text=True).stdout, 30, "the sound server")
        hurry(server.pid)  # It gives up its priority as it starts.
        capture = ["parec", "-d", f"{name}.monitor", "--format=float32le", "--rate=48000", "--channels=2", "--latency-msec=10", "--raw"]
        return server, self._spawn(capture, own, stdout=subprocess.PIPE).stdout

    def _relay(self, capture):
        """Passes whole frames on to the patient, with the ears exchanged or the left one off on request."""
        for samples in whole_frames(capture):
            self.overhear(samples)
            if self.left_off:
                samples[0::2] = array.array("f", bytes(2 * len(samples)))
            if self.swapped:
                samples[0::2], samples[1::2] = samples[1::2], samples[0::2]
            with self.patient_lock, contextlib.suppress(BrokenPipeError):
                if self.patient:
                    self.patient.stdin.write(samples.tobytes())

    def _open_serial(self):
        ours, theirs = pty.openpty()
        tty.setraw(theirs)
        done = threading.Event()
        reader = threading.Thread(target=self._read_serial, args=[ours, done])
        reader.start()
        for step in (lambda: os.close(ours), lambda: os.close(theirs), reader.join, done.set):
            self.callback(step)
        return os.ttyname(theirs)

    def _read_serial(self, port, done):
        """Keeps the fields of each message whose checksum is right."""
        held = b""
        while not done.is_set():
            if select.select([port], [], [], 0.2)[0]:
                *lines, held = (held + os.read(port, 4096)).split(b"\r\n")
                for line in lines:
                    body, _, checksum = line[1:].partition(b"*")
                    if checksum == b"%04X" % binascii.crc_hqx(body, 0xFFFF):
                        self.messages.append(body.decode().split(",")[2:])
