#!/usr/bin/env bash
# Installs what is missing, builds srmab, and runs the headline scenario with its report.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"
build_program
build/bin/srmab run scenarios/headline.yaml
build/bin/srmab report results/headline
