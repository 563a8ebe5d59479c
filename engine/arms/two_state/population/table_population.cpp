#include "arms/two_state/population/populations.hpp"

namespace srmab {
namespace {

class FromTable : public Population {
 public:
  FromTable(std::shared_ptr<const ArmTable> table, TableRows rows, std::optional<double> effect)
      : table_(std::move(table)), rows_(std::move(rows)), effect_(effect) {}

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    const Probabilities truth = true_chances(out), told = told_chances(out);
    for (std::size_t i = 0; i < ids.size(); ++i) {
      Random random(stream, 0, ids[i]);
      const std::size_t row = rows_.pick(stream, ids[i], random, out, i);
      truth.set(i, chances(row, random));
      if (told.exist()) told.set(i, table_->told[row]);
    }
  }

  TraitValues mean() const override { return means(false).front(); }
  std::vector<TraitValues> group_means() const override { return means(!table_->groups.empty()); }

 private:
  FourChances chances(std::size_t row, Random& random) const {
    const FourChances& given = table_->chances[row];
    return effect_ ? with_effect(given[0], given[1], *effect_, random) : given;
  }

  std::vector<TraitValues> means(bool by_group) const {
    const std::size_t count = table_->rows, repeats = effect_ ? (1 << 16) / count + 1 : 1;
    TraitMeans means;
    Random random(0, 0, 0);
    for (std::size_t i = 0; i < count * repeats; ++i)
      means.add(chances(i % count, random), 1, by_group ? table_->groups[i % count] : 0);
    return means.all();
  }

  std::shared_ptr<const ArmTable> table_;
  TableRows rows_;
  std::optional<double> effect_;
};

}  // namespace

PopulationPtr table_population(std::shared_ptr<const ArmTable> table, TableRows rows,
                               std::optional<double> effect) {
  return std::make_shared<FromTable>(std::move(table), std::move(rows), effect);
}

}  // namespace srmab
