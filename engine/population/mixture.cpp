#include <algorithm>
#include <numeric>
#include <srmab/random.hpp>

#include "population/population.hpp"
#include "simulation/luck.hpp"

namespace srmab {
namespace {

// Room for a piece of the columns that `like` has.
class Scratch {
 public:
  explicit Scratch(const Traits& like) {
    if (like.p.p01_passive != nullptr)
      traits.p = {reals_[0].data(), reals_[1].data(), reals_[2].data(), reals_[3].data()};
    if (like.model != nullptr) {
      traits.model = numbers_[0].data();
      traits.start = numbers_[1].data();
    }
  }

  Traits traits;

 private:
  std::array<std::array<double, rows_per_piece>, 4> reals_;
  std::array<std::array<std::uint32_t, rows_per_piece>, 2> numbers_;
};

class Mixture : public Population {
 public:
  explicit Mixture(std::vector<Group> groups) : groups_(std::move(groups)) {
    for (const Group& group : groups_) ends_.push_back(total_ += group.weight);
    ends_.pop_back();
  }

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    for (std::size_t at = 0; at < ids.size(); at += rows_per_piece)
      draw_piece(stream, ids.subspan(at, std::min(rows_per_piece, ids.size() - at)), out.from(at));
  }

 private:
  // A binary search without branches, which would often miss.
  std::uint32_t group_at(double place) const {
    std::size_t first = 0;
    for (std::size_t left = groups_.size(); left > 1; left -= left / 2)
      first += ends_[first + left / 2 - 1] <= place ? left / 2 : 0;
    return static_cast<std::uint32_t>(first);
  }

  // Sorts the arms by group, so that each group draws all of its own at once.
  void draw_piece(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Traits& out) const {
    std::array<std::uint32_t, rows_per_piece> group, rows;
    std::array<std::uint64_t, rows_per_piece> members;
    std::vector<std::uint32_t> filled(groups_.size() + 1);
    const std::uint64_t choice = srmab_random_bits(stream, 0);
    for (std::size_t row = 0; row < ids.size(); ++row) {
      group[row] = group_at(total_ * to_unit(srmab_random_bits(choice, ids[row])));
      ++filled[group[row] + 1];
    }
    std::partial_sum(filled.begin(), filled.end(), filled.begin());
    for (std::uint32_t row = 0; row < ids.size(); ++row) {
      const std::uint32_t place = filled[group[row]]++;
      rows[place] = row;
      members[place] = ids[row];
    }

    Scratch sorted(out);
    for (std::size_t first = 0; first < ids.size();) {
      const std::uint32_t number = group[rows[first]];
      groups_[number].population->draw(srmab_random_bits(stream, number + 1),
                                       {members.data() + first, filled[number] - first},
                                       sorted.traits.from(first));
      first = filled[number];
    }
    sorted.traits.scatter({rows.data(), ids.size()}, out);
  }

  std::vector<Group> groups_;
  std::vector<double> ends_;
  double total_ = 0;
};

}  // namespace

PopulationPtr mixed_population(std::vector<Group> groups) {
  if (groups.size() == 1) return groups.front().population;
  return std::make_shared<Mixture>(std::move(groups));
}

}  // namespace srmab
