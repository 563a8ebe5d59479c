#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. Arguments go to ctest.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
install_packages "${packages_to_run[@]}" catch2 clang dpkg-dev file time
make_venv
build all -DSRMAB_TESTS=ON -DSRMAB_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python"
ctest --test-dir "$root/build" --output-on-failure --no-tests=error --parallel "$(nproc)" --label-exclude 'pip|slurm' "$@"
