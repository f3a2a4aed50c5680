# Each target installs what it lacks, so a fresh Debian or Ubuntu machine needs only the .NET 10 SDK, make and git.

export DOTNET_CLI_TELEMETRY_OPTOUT := 1
export DOTNET_NOLOGO := 1

SOURCES := $(shell find src -type f) $(wildcard Directory.*.props) global.json
RUNTIME_PACKAGES := libportaudio2 libmysofa1 espeak-ng
ORACLE_PACKAGES := python3-scipy python3-sklearn python3-mne biosig-tools
AUDIO_LOOP_PACKAGES := pulseaudio pulseaudio-utils libasound2-plugins python3

.PHONY: build demo test lint test-binary test-realtime fuzz clean

build: out/bciedge

out/bciedge: $(SOURCES)
	deploy/install-packages.sh clang zlib1g-dev $(RUNTIME_PACKAGES)
	dotnet publish src/BciEdge.Cli -c Release --use-current-runtime -o artifacts/native -v quiet
	install -D artifacts/native/bciedge $@

demo: build
	out/bciedge demo

test:
	deploy/install-packages.sh $(RUNTIME_PACKAGES) $(ORACLE_PACKAGES)
	rm -rf artifacts/test-results
	dotnet test BciEdge.sln --logger trx --results-directory artifacts/test-results

lint:
	dotnet format BciEdge.sln --verify-no-changes

clean:
	rm -rf artifacts out

include deploy/ship.mk
