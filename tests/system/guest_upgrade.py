"""From release 1.0.0 to this version and back, with a patient whom 1.0.0 calibrated."""
import fcntl
import subprocess

from guest_board import (A, B, FAULT, SETTINGS, TACTILE, edges, install_the_calibration, is_high, pulses, status, unit, use_a_virtual_patient,
                         version, wait_until_streaming)
from guest_service import ask
from guest_updates import FIRST
from report import run, wait_for

OLD_SETTINGS = """\
[gpio]
chip = "auto"
[tactile]
wiring = "gpio"
[amplifier]
channels = ["Fz", "Cz", "Pz", "C3", "C4", "P3", "P4", "Oz"]
[decision]
limit_seconds = 120
[standby]
after_idle_seconds = 5
"""

# A key, a table, a value and a phrase that 1.0.0 does not know.
NEW_SETTINGS = """\
[audio]
room_device = "none"
[battery]
low_percent = 30
[calibration]
assess = ["choices", "words"]
[patient]
phrases = "phrases.txt"
"""
NEW_PHRASE = "battery-low = The battery is running out.\n"


def expect_that_the_patient_can_call(wanted):
    """
    The service's virtual patient never calls unasked. So this checks what a call needs: that the calibrated box probes in standby with
    no fault, and that the patient's attention still reaches a contact. upgrade_calls.py makes whole calls.
    """
    assert version() == f"installed {wanted}", version()
    wait_until_streaming()
    now = wait_for(lambda: (report := status())["state"] == "standby" and report, 120, "standby")
    assert now["version"] == wanted and now["armed"] and not now["faults"] and is_high(FAULT), now
    assert wanted == "1.0.0" or now["canCall"], now
    wait_for(lambda: any(map(is_high, TACTILE)), 180, "probe")
    with edges() as seen:
        question = ask("B")
        wait_for(lambda: not is_high(B), 5, "end of the pulse")
    assert question["answer"] == "B" and len(pulses(seen[B])) == 1 and not seen[A], question
    return f"answered in {question['seconds']:.0f} s"


def release_1_0_0_serves_its_patient():
    run("dpkg", "--install", "/mnt/released.deb")
    SETTINGS.write_text(OLD_SETTINGS)
    install_the_calibration("/mnt/released-storage")
    use_a_virtual_patient()
    return expect_that_the_patient_can_call("1.0.0")


def an_update_from_1_0_0_keeps_the_settings_and_leaves_the_patient_able_to_call():
    run("bciedge", "update", "/mnt/first.deb")
    assert SETTINGS.read_text() == OLD_SETTINGS
    return expect_that_the_patient_can_call(FIRST)


def an_update_under_a_held_dpkg_lock_changes_nothing():
    def everything():
        files = run("find", "/etc/bciedge", "/etc/systemd/system", "/var/lib/bciedge-update", "/usr/bin/bciedge", "-printf", "%p %s %T@\n")
        return files, version(), unit("InvocationID")

    for name in ("lock-frontend", "lock"):
        with open(f"/var/lib/dpkg/{name}", "w") as lock:
            fcntl.lockf(lock, fcntl.LOCK_EX)
            before = everything()
            for command in (["update", "/mnt/90.1.deb"], ["rollback"]):
                refused = subprocess.run(["bciedge", *command], capture_output=True, text=True)
                assert refused.returncode == 1 and "Nothing was changed" in refused.stderr and everything() == before, refused


def a_rollback_to_1_0_0_fits_the_settings_and_leaves_the_patient_able_to_call():
    SETTINGS.with_name("phrases.txt").write_text(NEW_PHRASE)
    SETTINGS.write_text(OLD_SETTINGS + NEW_SETTINGS)
    run("systemctl", "restart", "bciedge")
    wait_for(lambda: status().get("canCall"), 90, "service on the new settings")
    run("bciedge", "rollback")
    kept = [line for line in SETTINGS.read_text().splitlines() if not line.startswith("#")]
    assert kept == [*OLD_SETTINGS.splitlines(), "[audio]", "[calibration]", "[patient]"], SETTINGS.read_text()
    return expect_that_the_patient_can_call("1.0.0")


CHECKS = [
    release_1_0_0_serves_its_patient,
    an_update_from_1_0_0_keeps_the_settings_and_leaves_the_patient_able_to_call,
    an_update_under_a_held_dpkg_lock_changes_nothing,
    a_rollback_to_1_0_0_fits_the_settings_and_leaves_the_patient_able_to_call,
]
