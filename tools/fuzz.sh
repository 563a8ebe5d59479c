#!/usr/bin/env bash
# Fuzzes the readers under the sanitizers. Arguments go to libFuzzer; by default the run is short
# and seeded. For a long one: tools/fuzz.sh -runs=-1 -max_total_time=600
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
install_packages "${packages_to_run[@]}" catch2 clang libclang-rt-dev python3
sanitized build fuzzers
for target in date log scenario table; do
  corpus=$root/build-sanitized/corpus/$target
  mkdir -p "$corpus"
  "$root/build-sanitized/tests/fuzz/fuzz_$target" "$corpus" "$root/tests/fuzz/seeds/$target" \
    -artifact_prefix="$corpus-" -seed=1 -runs=20000 -max_len=2048 -timeout=20 -close_fd_mask=2 \
    -verbosity=0 -print_final_stats=1 "$@"
done
