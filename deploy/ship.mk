# Packages and the checks on them. Included by the Makefile, which provides `build`.

VERSION := $(shell sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
HOST_ARCH := $(shell dpkg --print-architecture 2> /dev/null)
SYSROOT := artifacts/sysroot-arm64
GUEST := artifacts/guest
# The last release, to update from and to roll back to.
RELEASED_COMMIT := 766ee154a4aa41f3a40ed4b3bc2489348003aea7
RELEASED := artifacts/released/bciedge_1.0.0_amd64.deb
AS_ROOT := $(if $(filter 0,$(shell id -u)),,sudo)

.PHONY: deb deb-amd64 deb-arm64 manual hardware test-amplifiers test-hardware test-package test-system test-upgrade-calls test-clone

# An arm64 machine builds its own package only.
deb: $(if $(filter amd64,$(HOST_ARCH)),deb-amd64) deb-arm64

manual: build
	out/bciedge manual > artifacts/bciedge.1

deb-amd64: manual
	deploy/install-packages.sh binutils xz-utils device-tree-compiler
	deploy/build-deb.sh out/bciedge amd64 $(VERSION) artifacts/bciedge.1 out

# It has its own intermediate files, since those of the native build are marked for this processor.
deb-arm64: manual | $(SYSROOT)
	deploy/install-packages.sh binutils binutils-aarch64-linux-gnu xz-utils device-tree-compiler
	dotnet publish src/BciEdge.Cli -c Release -r linux-arm64 -o artifacts/arm64 --nologo -v quiet \
	  --artifacts-path artifacts/arm64-build -p:SysRoot=$(abspath $(SYSROOT)) -p:ObjCopyName=aarch64-linux-gnu-objcopy
	deploy/build-deb.sh artifacts/arm64/bciedge arm64 $(VERSION) artifacts/bciedge.1 out

$(SYSROOT):
	deploy/install-packages.sh debian-archive-keyring
	deploy/fetch-sysroot.sh $@

# The units, lintian, and the arm64 binary against the x64 one.
test-package: deb
	deploy/install-packages.sh lintian systemd shellcheck qemu-user man-db python3 libportaudio2 libmysofa1 espeak-ng
	python3 tests/system/check_packages.py out/bciedge_$(VERSION)_amd64.deb out/bciedge_$(VERSION)_arm64.deb $(SYSROOT)

$(RELEASED):
	rm -rf $(@D) && mkdir -p $(@D)/source
	git archive --output $(@D)/source.tar $(RELEASED_COMMIT)
	tar -xf $(@D)/source.tar -C $(@D)/source
	$(MAKE) -C $(@D)/source deb-amd64
	mv $(@D)/source/out/$(@F) $@
	rm -rf $(@D)/source $(@D)/source.tar

# The installed package in a qemu guest with no network. SCENARIOS picks some of: setup upgrade battery service.
test-system: deb-amd64 $(RELEASED)
	deploy/install-packages.sh qemu-system-x86 mmdebstrap debian-archive-keyring busybox-static cpio kmod e2fsprogs gcc libelf1 python3
	$(AS_ROOT) tests/system/build-guest.sh $(GUEST)
	python3 tests/system/run_guest.py $(GUEST) out/bciedge_$(VERSION)_amd64.deb $(RELEASED) $(SCENARIOS)
	$(if $(SCENARIOS),,$(MAKE) test-upgrade-calls)

# Calls for help before an update, after it and after a rollback, in real time.
test-upgrade-calls: build $(RELEASED)
	deploy/install-packages.sh $(AUDIO_LOOP_PACKAGES)
	python3 tests/system/upgrade_calls.py out/bciedge $(RELEASED)

# The drawings and exports from the netlist, and the boot fragments and pin tables from the boards' descriptions.
hardware:
	deploy/install-packages.sh python3 device-tree-compiler
	python3 hardware/tools/export.py
	BCIEDGE_REWRITE=1 dotnet test tests/BciEdge.Devices.Tests --filter BoardFilesTests

# The interface board: its files against its netlist, and the netlist in ngspice.
test-hardware:
	deploy/install-packages.sh python3 ngspice kicad-symbols kicad-footprints
	python3 tests/hardware/check_files.py
	python3 tests/hardware/check_circuit.py

# The drivers in real time, against stand-ins that share no code with the emulators.
test-amplifiers: build
	deploy/install-packages.sh python3
	python3 tests/system/amplifier_starts.py out/bciedge

# The demo from a fresh clone of what is committed.
test-clone:
	clone=$$(mktemp -d) && trap 'rm -rf "$$clone"' EXIT && git clone -q "file://$(CURDIR)" "$$clone" && $(MAKE) -C "$$clone" demo
