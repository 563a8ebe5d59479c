#include "results/store/merge.hpp"

#include "tools/srmab/scenario_options.hpp"

namespace srmab {
namespace {

void merge(const Arguments& arguments) {
  const fs::path folder = arguments.operands.front();
  const Results results = merge_stores(folder);
  announce_results(folder, results.manifest, results.summaries);
}

}  // namespace

Command merge_command() {
  return {"merge",
          "DIR/NAME",
          "Joins shards and writes the result files.\nIf trials are missing, it names them and "
          "writes nothing.",
          1,
          1,
          {{"quiet", "", "shows no notes"}},
          merge};
}

}  // namespace srmab
