#!/usr/bin/env bash
# Runs every experiment of the paper, and writes their reports under results/paper.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"
build_program
build/bin/srmab run scenarios/paper/*.yaml --out results/paper "$@"
build/bin/srmab report results/paper/*/
