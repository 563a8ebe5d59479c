#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <srmab/random.hpp>

#include "population/population.hpp"
#include "population/rota.hpp"
#include "simulation/luck.hpp"

namespace srmab {
namespace {

// Room for a piece of the columns that `like` has, but for the group.
class Scratch {
 public:
  Scratch(const Traits& like, std::size_t rows)
      : features_(like.features != nullptr ? rows * like.feature_count : 0, std::nan("")) {
    for (std::size_t i = 0; i < reals_.size(); ++i)
      if (like.reals[i] != nullptr) traits.reals[i] = reals_[i].data();
    for (std::size_t i = 0; i < numbers_.size(); ++i)
      if (like.numbers[i] != nullptr) traits.numbers[i] = numbers_[i].data();
    if (like.features != nullptr) traits.features = features_.data();
    traits.feature_count = like.feature_count;
  }

  Traits traits;

 private:
  std::array<std::array<double, rows_per_piece + 8>, 8> reals_;  // padded, to share no cache sets
  std::array<std::array<std::uint32_t, rows_per_piece>, 2> numbers_;
  std::vector<double> features_;
};

class Mixture : public Population {
 public:
  Mixture(std::vector<Group> groups, bool in_proportion) : groups_(std::move(groups)) {
    std::vector<double> weights;
    for (const Group& group : groups_) {
      weights.push_back(group.weight);
      all_constant_ = all_constant_ && group.population && group.population->is_constant();
      ends_.push_back(total_ += group.weight);
    }
    if (in_proportion) rota_.emplace(weights);
  }

  TraitValues mean() const override { return means(false).front(); }
  std::vector<TraitValues> group_means() const override { return means(true); }

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    for (std::size_t at = 0; at < ids.size(); at += rows_per_piece)
      draw_piece(stream, ids.subspan(at, std::min(rows_per_piece, ids.size() - at)), out.from(at));
  }

 private:
  std::vector<TraitValues> means(bool by_group) const {
    TraitMeans means;
    for (const Group& group : groups_)
      if (group.weight > 0)
        means.add(group.population->mean(), group.weight, by_group ? group.number : 0);
    return means.all();
  }

  // A binary search without branches, which would often miss.
  std::uint32_t group_at(double place) const {
    std::size_t first = 0;
    for (std::size_t left = groups_.size(); left > 1; left -= left / 2)
      first += ends_[first + left / 2 - 1] <= place ? left / 2 : 0;
    return static_cast<std::uint32_t>(first);
  }

  void draw_piece(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Traits& out) const {
    std::array<std::uint32_t, rows_per_piece> places;
    const std::span group(places.data(), ids.size());
    const std::uint64_t choice = srmab_random_bits(stream, 0);
    if (rota_)
      rota_->turns(ids, group.data());
    else
      for (std::size_t row = 0; row < ids.size(); ++row)
        group[row] = group_at(total_ * to_unit(srmab_random_bits(choice, ids[row])));
    for (std::size_t row = 0; out.group != nullptr && row < ids.size(); ++row)
      out.group[row] = groups_[group[row]].number;

    Scratch drawn(out, ids.size());
    if (all_constant_ && groups_.size() <= ids.size())
      for (std::size_t i = 0; i < groups_.size(); ++i)
        groups_[i].population->draw(0, ids.first(1), drawn.traits.from(i));
    else
      draw_sorted(stream, ids, group, drawn.traits);
    drawn.traits.gather(group, out);
  }

  // Sorts the arms by group, so that each group draws all of its own at once. `places` has each
  // arm's group, and is left with its row in `sorted`.
  void draw_sorted(std::uint64_t stream, std::span<const std::uint64_t> ids,
                   std::span<std::uint32_t> places, const Traits& sorted) const {
    std::array<std::uint64_t, rows_per_piece> members;
    std::vector<std::uint32_t> ends(groups_.size() + 1);
    for (const std::uint32_t group : places) ++ends[group + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    for (std::size_t row = 0; row < ids.size(); ++row) {
      places[row] = ends[places[row]]++;
      members[places[row]] = ids[row];
    }
    for (std::size_t group = 0, first = 0; first < ids.size(); first = ends[group++])
      if (ends[group] > first)
        groups_[group].population->draw(srmab_random_bits(stream, group + 1),
                                        {members.data() + first, ends[group] - first},
                                        sorted.from(first));
  }

  std::vector<Group> groups_;
  std::vector<double> ends_;
  double total_ = 0;
  bool all_constant_ = true;
  std::optional<Rota> rota_;
};

}  // namespace

PopulationPtr mixed_population(std::vector<Group> groups, bool in_proportion) {
  if (groups.size() == 1) return groups.front().population;
  return std::make_shared<Mixture>(std::move(groups), in_proportion);
}

}  // namespace srmab
