#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. Arguments go to ctest.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
prepare_tests
build all "${test_options[@]}"
run_tests build --label-exclude 'pip|slurm' "$@"
