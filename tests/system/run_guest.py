"""Boots the guest three times on one disk and runs guest_checks.py in it: run_guest.py GUEST_FOLDER AMD64.deb.

The guest's clock counts instructions, one a nanosecond, and skips idle time. So it is a single slow core whose timing
does not depend on the host's load. Its disks are mapped memory, because it would skip ahead while it waited for a real one.
"""
import shutil
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from report import run

BOOT_LIMIT_SECONDS = 5400


def variant(package, work, version, script=None):
    """The same package under another version, with its binary replaced by a script if one is given."""
    tree = work / version
    run("dpkg-deb", "--raw-extract", package, tree)
    run("sed", "-i", f"s/^Version: .*/Version: {version}/", tree / "DEBIAN/control")
    for settings in ("etc/bciedge/bciedge.toml", "usr/share/bciedge/bciedge.toml"):
        with open(tree / settings, "a") as file:
            file.write(f"# as shipped in {version}\n")
    if script:
        (tree / "usr/bin/bciedge").write_text(f"#!/bin/sh\n{script}\n")
    name = f"{version}.deb"
    run("dpkg-deb", "--root-owner-group", "-Znone", "--build", tree, work / "share" / name)
    (work / "share" / f"{name}.sha256").write_text(run("sha256sum", name, cwd=work / "share"))


def make_share(guest, package, work):
    shutil.copytree(Path(__file__).parent, work / "share")
    shutil.copy(package, work / "share/first.deb")
    shutil.copy(guest / "libgpiod.so.3", work / "share")
    variant(package, work, "90.1")
    variant(package, work, "90.2", "exit 1")
    variant(package, work, "90.3", "exec sleep 1000")
    variant(package, work, "90.4")
    # A calibration takes minutes in real time, so the guest starts from one made here in virtual time.
    run(work / "90.1/usr/bin/bciedge", "simulate", "--config", work / "share/guest.toml", "--paradigm", "taps", "--patient", "strong",
        "--questions", 1, "--storage", work / "share/storage")
    run("/sbin/mke2fs", "-q", "-t", "ext4", "-L", "share", "-d", work / "share", work / "share.img", "128M")


def disk(work, name):
    image = work / f"{name}.img"
    return ["-object", f"memory-backend-file,id={name},share=on,mem-path={image},size={image.stat().st_size}", "-device", f"nvdimm,memdev={name}"]


def boot(guest, work, number):
    """Returns the lines that the checks printed."""
    qemu = subprocess.Popen([
        "qemu-system-x86_64", "-accel", "tcg", "-icount", "shift=0,sleep=off", "-rtc", "clock=vm", "-cpu", "Nehalem",
        "-machine", "pc,nvdimm=on", "-m", "768,slots=2,maxmem=4G", *disk(work, "root"), *disk(work, "share"),
        "-nic", "none", "-display", "none", "-monitor", "none", "-no-reboot",
        "-serial", f"file:{work}/console.log", "-serial", "stdio",
        "-kernel", next(guest.glob("kernel/boot/vmlinuz-*")), "-initrd", guest / "initrd",
        # Without random addresses qemu can reuse its translation of a program from one run to the next.
        "-append", f"console=ttyS0 quiet panic=-1 norandmaps mitigations=off cryptomgr.notests bench.boot={number}",
    ], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, errors="replace")
    limit = threading.Timer(BOOT_LIMIT_SECONDS, qemu.kill)
    limit.start()
    lines = []
    try:
        for line in qemu.stdout:
            lines.append(line.rstrip())
            print(f"boot {number}: {lines[-1]}", flush=True)
            if lines[-1] == "CUT THE POWER":
                break
    finally:
        limit.cancel()
        qemu.kill()
        qemu.wait()
    return lines


def main(guest, package):
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        make_share(guest, package, work)
        run("cp", "--sparse=always", guest / "root.img", work / "root.img")
        lines = []
        for number in (1, 2, 3):
            printed = boot(guest, work, number)
            lines += printed
            if not any(line.endswith(" failed") for line in printed):
                print(f"Boot {number} did not finish its checks. Its console ended:\n{(work / 'console.log').read_text()[-3000:]}")
                return 1
    passed, failed = (sum(line.startswith(word) for line in lines) for word in ("PASS", "FAIL"))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
