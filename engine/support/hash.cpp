#include "support/hash.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include "support/limits.hpp"

namespace srmab {

std::string hash_of(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string hash_of_file(const fs::path& path) {
  return hash_of(read_file(path, limits::table_bytes));
}

std::uint64_t checksum_of(std::string_view bytes, std::uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

}  // namespace srmab
