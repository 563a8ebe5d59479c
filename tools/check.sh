#!/usr/bin/env bash
# tools/check.sh MODULE [CTEST-OPTION...] builds and runs the tests of one module: a folder of
# engine/, such as records or index/tabular; or plugins, or tools.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
module=${1:-}
module=${module#engine/}
module=${module%/}
if ! [[ $module =~ ^(plugins|tools)$ || ($module =~ ^[a-z_/]+$ && -d $root/engine/$module) ]]; then
  echo "usage: $0 MODULE [CTEST-OPTION...], where MODULE is one of:" >&2
  (cd "$root/engine" && echo "  $(echo */ | tr -d /) plugins tools" >&2)
  exit 2
fi
[[ $module =~ ^(index/)?[a-z_]+ ]] && module=${BASH_REMATCH[0]} # a sub-folder is part of its module

use_compile_cache
prepare_tests
build edited "${test_options[@]}" -DSRMAB_EDITED="$module"
run_tests build --label-regex "^$module(/|$)" "${@:2}"
