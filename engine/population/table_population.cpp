#include <bit>
#include <srmab/random.hpp>

#include "population/assumed_effect.hpp"
#include "population/means.hpp"
#include "population/population.hpp"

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

class FromTable : public Population {
 public:
  FromTable(std::shared_ptr<const ArmTable> table, TableDraw draw, std::optional<double> effect,
            std::vector<std::size_t> feature_places)
      : table_(std::move(table)),
        draw_(draw),
        effect_(effect),
        feature_places_(std::move(feature_places)) {}

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    for (std::size_t i = 0; i < ids.size(); ++i) {
      Random random(stream, 0, ids[i]);
      const std::size_t row = row_of(stream, ids[i], random);
      out.p.set(i, chances(row, random));
      if (out.told.exist()) out.told.set(i, table_->told[row]);
      if (out.group != nullptr) out.group[i] = table_->groups[row];
      for (std::size_t j = 0; out.features != nullptr && j < feature_places_.size(); ++j)
        out.features[i * out.feature_count + feature_places_[j]] = table_->features[j][row];
    }
  }

  FourChances mean() const override { return means(false).front(); }
  std::vector<FourChances> group_means() const override { return means(!table_->groups.empty()); }

 private:
  std::size_t row_of(std::uint64_t stream, std::uint64_t id, Random& random) const {
    const std::size_t count = table_->rows.size();
    if (draw_ == TableDraw::shuffled)
      return shuffled_place(Random(stream, 1, id / count)(), id % count, count);
    return (draw_ == TableDraw::in_order ? id : random()) % count;
  }

  FourChances chances(std::size_t row, Random& random) const {
    const FourChances& given = table_->rows[row];
    return effect_ ? with_effect(given[0], given[1], *effect_, random) : given;
  }

  std::vector<FourChances> means(bool by_group) const {
    const std::size_t count = table_->rows.size(), repeats = effect_ ? (1 << 16) / count + 1 : 1;
    ChanceMeans means;
    Random random(0, 0, 0);
    for (std::size_t i = 0; i < count * repeats; ++i)
      means.add(chances(i % count, random), 1, by_group ? table_->groups[i % count] : 0);
    return means.all();
  }

  std::shared_ptr<const ArmTable> table_;
  TableDraw draw_;
  std::optional<double> effect_;
  std::vector<std::size_t> feature_places_;
};

}  // namespace

PopulationPtr table_population(std::shared_ptr<const ArmTable> table, TableDraw draw,
                               std::optional<double> effect,
                               std::vector<std::size_t> feature_places) {
  return std::make_shared<FromTable>(std::move(table), draw, effect, std::move(feature_places));
}

}  // namespace srmab
