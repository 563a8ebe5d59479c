#!/usr/bin/env bash
# Measures srmab beside the plain baseline. Keep the machine idle meanwhile. See --help.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
install_packages python3 python3-venv time
build_program
build baseline
exec python3 "$root/tools/benchmark/benchmark.py" --build "$root/build" "$@"
