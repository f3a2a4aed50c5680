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
[output.serial]
port = "{serial}"
[storage]
directory = "{folder}/box"
record = "always"
[calibration]
minutes = 3.5
trial_seconds = 10.3
[standby]
enabled = false
"""
FRAME_BYTES = 8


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


class Rig(contextlib.ExitStack):
    """box -> PortAudio -> null sink -> parec -> patient -> Cyton on a pty -> box -> serial lines on a second pty."""

    amplifier_port = "cyton"

    def __init__(self, binary, paradigm, clock_error):
        super().__init__()
        self.binary, self.paradigm, self.clock_error = binary, paradigm, clock_error
        self.swapped = False
        self.messages = []
        self.patient = None
        self.patient_lock = threading.Lock()

    def start(self):
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="bciedge-")))
        self.config = self.folder / "bciedge.toml"
        home = str(self.folder)
        self.environment = {**os.environ, "HOME": home, "XDG_RUNTIME_DIR": home, "PULSE_SERVER": f"unix:{home}/pulse.sock"}
        self._start_sound_server()
        capture = self._spawn(["parec", "-d", "bci.monitor", "--format=float32le", "--rate=48000", "--channels=2",
                               "--latency-msec=10", "--raw"], stdout=subprocess.PIPE)
        # A deeper buffer than a card's, since this one is a chain of threads.
        self.environment["PULSE_LATENCY_MSEC"] = "150"
        threading.Thread(target=self._relay, args=[capture.stdout], daemon=True).start()
        self.plug()
        self.config.write_text(SETTINGS.format(folder=self.folder, port=self.amplifier_port, serial=self._open_serial()))
        self.box = self._spawn([self.binary, "run", "--config", self.config])
        self.wait_until_healthy(60)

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
        done = subprocess.run([self.binary, *arguments, "--json"], capture_output=True, text=True, timeout=1200)
        return json.loads(done.stdout) if done.stdout else {"error": done.stderr.strip()}

    def status(self):
        return self.command("status", "--config", self.config)

    def wait_until_healthy(self, seconds):
        def healthy():
            status = self.status()
            return status.get("state") in ("ready", "uncalibrated") and not status["faults"]

        wait_for(healthy, seconds, "the box to be ready")

    def calibrate(self):
        (self.folder / "attend").write_text("")
        return self.command("calibrate", "--config", self.config, "--paradigm", self.paradigm)

    def ask(self, side, meanwhile=None, limit_seconds=60):
        """Returns the question's report and the choices sent. meanwhile() runs once the stimuli have begun."""
        (self.folder / "attend").write_text(side)
        self.wait_until_healthy(30)
        first = len(self.messages)
        report = {}
        asking = threading.Thread(target=lambda: report.update(self.command("ask", "--config", self.config, f"--limit={limit_seconds}")))
        asking.start()
        if meanwhile:
            wait_for(lambda: not asking.is_alive() or self.status().get("evidence"), 30, "the question to begin")
            meanwhile()
        asking.join()

        # Lines keep their order, so whatever the question sent has arrived by the second heartbeat after it.
        end = len(self.messages)
        wait_for(lambda: sum(message[0] == "ALIVE" for message in self.messages[end:]) >= 2, 20, "a heartbeat")
        return report, [message[1] for message in self.messages[first:] if message[0] == "CHOICE"]

    def heard(self):
        """Each word's option and onset, in the amplifier's samples."""
        lines = (line.split() for line in (self.folder / "heard.txt").read_text().splitlines())
        return [(["left", "right"].index(ear), float(sample)) for _, ear, sample in lines]

    def recorded(self):
        """Stops the box, and returns the option and onset of each epoch in its recording, in samples."""
        stop(self.box)
        [path] = (self.folder / "box" / "recordings").glob("*.bdf")
        recording = self.command("inspect", path)
        rate = recording["channels"][0]["sampleRate"]
        epochs = ((event["label"].split(), event["onset"]) for event in recording["events"])
        return [(int(words[1].removeprefix("option=")), onset * rate) for words, onset in epochs if words[0] == "epoch"]

    def log(self):
        return (self.folder / "log.txt").read_text()

    def _spawn(self, arguments, **streams):
        with open(self.folder / "log.txt", "a") as log:
            process = subprocess.Popen(arguments, env=self.environment, bufsize=0, **{"stdout": log, "stderr": log, **streams})
        self.callback(stop, process)
        # What stands in for hardware outranks the box.
        hurry(process.pid, 1 if arguments[1] == "run" else 2)
        return process

    def _start_sound_server(self):
        (self.folder / ".asoundrc").write_text('pcm.bci { type pulse; device bci; hint { show on; description "bci" } }\n')
        server = self._spawn([
            "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm=yes",
            "-L", f"module-native-protocol-unix socket={self.folder}/pulse.sock auth-anonymous=1",
            "-L", "module-null-sink sink_name=bci rate=48000 channels=2 format=float32le norewinds=1"])
        wait_for(lambda: b"bci" in subprocess.run(["pactl", "list", "short", "sinks"], env=self.environment, capture_output=True).stdout,
                 30, "the sound server")
        hurry(server.pid)  # It gives up its priority as it starts.

    def _relay(self, capture):
        """Passes whole frames on to the patient, with the ears exchanged on request."""
        hurry(0)
        held = b""
        while chunk := capture.read(65536):
            held += chunk
            whole = len(held) - len(held) % FRAME_BYTES
            samples, held = array.array("f", held[:whole]), held[whole:]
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
