#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/files.hpp"

namespace srmab {

// XXH3-128 in hexadecimal, as `xxh128sum` prints it.
std::string hash_of(std::string_view bytes);
std::string hash_of_file(const fs::path& path);

// XXH3-64.
std::uint64_t checksum_of(std::string_view bytes, std::uint64_t seed);

}  // namespace srmab
