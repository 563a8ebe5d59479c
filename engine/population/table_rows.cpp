#include "population/table_rows.hpp"

#include <algorithm>
#include <bit>

namespace srmab {
namespace {

// Where a random permutation of `count` places takes one of them, without making the rest: the
// swap-or-not shuffle of Hoang, Morris and Rogaway.
std::uint64_t shuffled_place(std::uint64_t key, std::uint64_t place, std::uint64_t count) {
  const auto below_count = [&](std::uint64_t bits) { return (bits >> 32) * count >> 32; };
  place = (place + below_count(key)) % count;
  const std::uint64_t rounds = 12 + 2 * static_cast<std::uint64_t>(std::bit_width(count));
  for (std::uint64_t round = 0; round < rounds; ++round) {
    const std::uint64_t round_key = srmab_random_bits(key, round), sum = below_count(round_key);
    const std::uint64_t partner = sum >= place ? sum - place : sum + count - place;
    place = srmab_random_bits(round_key, std::max(place, partner)) % 2 == 0 ? place : partner;
  }
  return place;
}

}  // namespace

std::size_t TableRows::pick(std::uint64_t stream, std::uint64_t id, Random& random,
                            const Traits& out, std::size_t place) const {
  const std::size_t count = people->rows;
  const std::size_t row = draw == TableDraw::shuffled
                              ? shuffled_place(Random(stream, 1, id / count)(), id % count, count)
                              : (draw == TableDraw::in_order ? id : random()) % count;
  if (out.group != nullptr) out.group[place] = people->groups[row];
  for (std::size_t i = 0; out.features != nullptr && i < feature_places.size(); ++i)
    out.features[place * out.feature_count + feature_places[i]] = people->features[i][row];
  return row;
}

}  // namespace srmab
