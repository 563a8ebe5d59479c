#pragma once

#include <functional>
#include <string>
#include <vector>

#include "results/manifest.hpp"
#include "results/store.hpp"
#include "results/summary.hpp"

namespace srmab {

// The store of an unsharded run, and of merged shards.
inline constexpr const char* main_store_name = "store.sqlite";

// Every store in a folder of results, by name.
std::vector<fs::path> stores_in(const fs::path& folder);

// Copies the trials for which `wanted` is true. Call it within a transaction of `to`.
void copy_trials(const Store& from, Store& to, const std::string& series, std::uint64_t trials,
                 const std::function<bool(std::uint64_t)>& wanted);

struct Results {
  Manifest manifest;
  std::vector<PointSummary> summaries;
};

// Gathers what the latest run asked for into the main store, and writes the result files. If any
// of it is missing, throws with what, and changes nothing.
Results merge_stores(const fs::path& folder);

}  // namespace srmab
