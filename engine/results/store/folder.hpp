#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

// The stores in a folder of results.
namespace srmab {

// The store of an unsharded run, and of merged shards.
inline constexpr const char* main_store_name = "store.sqlite";

// By name.
std::vector<fs::path> stores_in(const fs::path& folder);
// The same, but throws BadInput if there are none.
std::vector<fs::path> some_stores_in(const fs::path& folder);

// A spare, such as store.spare-1.sqlite, takes its home's writes while that is being read.
fs::path spare_of(const fs::path& home, int number);
// Any other store is its own home.
fs::path home_of(const fs::path& store);

}  // namespace srmab
