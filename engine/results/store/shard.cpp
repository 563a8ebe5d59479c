#include "results/store/shard.hpp"

#include <algorithm>

#include "results/store/folder.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::optional<Shard> shard_from(const std::string& index, const std::string& count) {
  for (const std::string& number : {index, count})
    if (number.empty() || number.size() > 9 || !std::all_of(number.begin(), number.end(), is_digit))
      return std::nullopt;
  const Shard shard{std::stoull(index), std::stoull(count)};
  if (shard.index >= shard.count || shard.count > limits::shards) return std::nullopt;
  return shard;
}

}  // namespace

Shard Shard::parse(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() == 2)
    if (const auto shard = shard_from(parts[0], parts[1])) return *shard;
  throw BadInput("--shard {}: expected I/N, with I from 0 to N - 1 and N up to {}", in_quotes(text),
                 with_commas(limits::shards));
}

std::optional<Shard> Shard::of_store(const fs::path& file) {
  const std::vector<std::string> parts = split(home_of(file).stem().string(), '-');
  return parts.size() == 4 && parts[0] == "shard" ? shard_from(parts[1], parts[3]) : std::nullopt;
}

std::string Shard::store_name() const { return fmt::format("shard-{}-of-{}.sqlite", index, count); }

}  // namespace srmab
