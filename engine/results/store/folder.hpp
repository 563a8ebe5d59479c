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

// An overflow store, such as store.spare-1.sqlite, takes the writes to its home store while another
// program is reading that.
fs::path overflow_of(const fs::path& home, int number);
// The store that an overflow store is to be merged into. Any other store is returned as it is.
fs::path home_of(const fs::path& store);

}  // namespace srmab
