"""Runs inside the guest, once in each of its three boots."""
import re
import sys
import time
from pathlib import Path

import guest_install
import guest_service
import guest_updates
from report import run, run_checks


def show_journal():
    print(run("journalctl", "--no-pager", "-n", "25", "-o", "short-monotonic", "-u", "bciedge*"), flush=True)


boot = int(re.search(r"bench\.boot=(\d)", Path("/proc/cmdline").read_text())[1])
if boot == 1:
    sys.exit(run_checks(guest_install.CHECKS, show_journal))
if boot == 3:
    sys.exit(run_checks(guest_updates.AFTER_THE_POWER_CUT, show_journal))

run_checks(guest_service.CHECKS + guest_updates.CHECKS, show_journal)
guest_updates.begin_an_update()
print("CUT THE POWER", flush=True)
time.sleep(600)
