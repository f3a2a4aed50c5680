"""The real-time rig in a room: a second captured sink for the speaker, a call contact, and a box that listens unasked."""

import array
import bisect
import statistics
import subprocess
import threading
import time
from pathlib import Path

from realtime_rig import Rig, stop, whole_frames

URGENT = "I need suction right now, please."
ENVELOPE_HZ = 50


def envelope(mono, rate):
    step = rate // ENVELOPE_HZ
    return [sum(map(abs, mono[start:start + step])) for start in range(0, len(mono) - step, step)]


class ContactRig(Rig):
    """A box that listens unasked, with a stand-in for its GPIO chip."""

    more_tables = '[gpio]\nchip = "stand-in"\nbutton = "none"'

    def furnish(self):
        (self.folder / "dev").mkdir()
        (self.folder / "dev" / "gpiochip0").touch()
        library = self.folder / "libgpiod.so.2"
        subprocess.run(["gcc", "-w", "-shared", "-fPIC", f"-Wl,-soname,{library.name}", "-o", library, Path(__file__).with_name("gpio-chip-stand-in.c")], check=True)
        self.box_environment = {"LD_PRELOAD": str(library), "STAND_IN_DEV": str(self.folder / "dev")}

    def call_pulses(self):
        return (self.folder / "dev" / "gpiochip0").read_text().count("10")


class RoomRig(ContactRig):
    more_audio = 'room_device = "room"'
    more_tables = '[patient]\nmenu = "menu.txt"\n' + ContactRig.more_tables

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.stimulus_times, self.room_times = [], []
        self.room_sound = array.array("f")
        self.room_ever_had_sides = False

    def furnish(self):
        (self.folder / "menu.txt").write_text(f"Suction = {URGENT} @urgent\nCall for help = @call\n")
        super().furnish()
        self.plug_speaker()

    def plug_speaker(self):
        self.speaker, capture = self._start_sink("room")
        threading.Thread(target=self._hear_room, args=[capture], daemon=True).start()

    def pull_speaker(self):
        stop(self.speaker)

    def speaker_warnings(self):
        return [warning for warning in self.status()["warnings"] if warning.startswith("room")]

    def overhear(self, samples):
        # Speech is the same in both ears, and no placed word is.
        if samples[0::2] != samples[1::2]:
            self.stimulus_times.append(time.monotonic())

    def stimulus_share_in_room(self):
        """Of the moments at which a stimulus played in the earphones, the share at which anything sounded in the room."""
        together = sum(bisect.bisect(self.room_times, at + 0.05) > bisect.bisect(self.room_times, at - 0.05) for at in self.stimulus_times)
        return together / len(self.stimulus_times)

    def likeness_in_room(self, text):
        """The best correlation of the room's loudness over time with that of this sentence in the box's voice."""
        wav = subprocess.run(["espeak-ng", "-v", "en", "-s", "185", "-z", "--stdout", text], capture_output=True, check=True).stdout
        wanted, heard = envelope(array.array("h", wav[44:]), 22050), envelope(self.room_sound, 48000)
        stretches = (heard[start:start + len(wanted)] for start in range(len(heard) - len(wanted)))
        return max((statistics.correlation(stretch, wanted) for stretch in stretches if any(stretch)), default=0)

    def _hear_room(self, capture):
        for samples in whole_frames(capture):
            self.room_sound.extend(samples[0::2])
            del self.room_sound[:-60 * 48000 if len(self.room_sound) > 120 * 48000 else 0]
            if any(samples):
                self.room_times.append(time.monotonic())
                self.room_ever_had_sides |= samples[0::2] != samples[1::2]
