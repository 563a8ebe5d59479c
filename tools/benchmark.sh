#!/usr/bin/env bash
# Measures srmab beside the plain baseline. Keep the machine idle meanwhile. See --help.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
install_packages "${packages_to_run[@]}" git time
make_venv
build srmab_python -DSRMAB_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python"
build srmab
build baseline
exec "$venv/bin/python" "$root/tools/benchmark/benchmark.py" --build "$root/build" "$@"
