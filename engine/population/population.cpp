#include "population/population.hpp"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <srmab/random.hpp>

namespace srmab {
namespace {

using Row = std::array<double, 4>;

// docs/model.md, "An assumed effect".
Row with_effect(double p01, double p11, double effect, Random& random) {
  if (p11 < p01) p01 = p11 = p01 >= 0.5 ? p11 : p01;
  std::array<double, 4> e{};
  for (double& part : e) part = effect * random.uniform();
  Row row{p01 - e[2] - e[3], p11 - e[2], p01 + e[0], p11 + e[0] + e[1]};
  for (double& p : row) p = std::clamp(p, 0.005, 0.995);
  return row;
}

// `choose(id, random)` gives each arm's row, before any effect.
template <class Choose>
class RowByRow : public Population {
 public:
  RowByRow(Choose choose, std::optional<double> effect)
      : choose_(std::move(choose)), effect_(effect) {}

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    for (std::size_t i = 0; i < ids.size(); ++i) {
      Random random(stream, 0, ids[i]);
      Row row = choose_(ids[i], random);
      if (effect_) row = with_effect(row[0], row[1], *effect_, random);
      out.p.set(i, row);
    }
  }

 private:
  Choose choose_;
  std::optional<double> effect_;
};

template <class Choose>
PopulationPtr row_by_row(std::optional<double> effect, Choose choose) {
  return std::make_shared<RowByRow<Choose>>(std::move(choose), effect);
}

// Marsaglia and Tsang's method. Boost's own gamma would take most of a trial's time.
double gamma_draw(double shape, Random& random) {
  if (shape < 1) {
    const double boosted = gamma_draw(shape + 1, random);
    return boosted * std::pow(random.uniform(), 1 / shape);
  }
  const double d = shape - 1.0 / 3, c = 1 / std::sqrt(9 * d);
  for (;;) {
    const double z = boost::random::normal_distribution<double>()(random), root = 1 + c * z;
    const double v = root * root * root, u = 1 - random.uniform();
    if (v > 0 &&
        (u < 1 - 0.0331 * z * z * z * z || std::log(u) < z * z / 2 + d * (1 - v + std::log(v))))
      return d * v;
  }
}

double sample(const Distribution& from, Random& random) {
  if (from.shape == Distribution::Shape::fixed) return from.a;
  if (from.shape == Distribution::Shape::uniform)
    return from.a + (from.b - from.a) * random.uniform();
  const double x = gamma_draw(from.a, random), y = gamma_draw(from.b, random);
  // With tiny shapes both draws underflow. All the mass is then at the ends.
  if (x + y == 0) return random.uniform() * (from.a + from.b) < from.a ? 1 : 0;
  return x / (x + y);
}

class Mixture : public Population {
 public:
  explicit Mixture(std::vector<Group> groups) : groups_(std::move(groups)) {
    for (const Group& group : groups_) ends_.push_back(total_ += group.weight);
  }

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    std::vector<std::pair<std::size_t, std::size_t>> group_and_row(ids.size());
    const std::uint64_t choice = srmab_random_bits(stream, 0);
    for (std::size_t row = 0; row < ids.size(); ++row) {
      const double at = total_ * to_unit(srmab_random_bits(choice, ids[row]));
      group_and_row[row] = {std::upper_bound(ends_.begin(), ends_.end() - 1, at) - ends_.begin(),
                            row};
    }
    std::sort(group_and_row.begin(), group_and_row.end());

    std::vector<std::uint64_t> members;
    ProbabilityColumns drawn(ids.size());
    for (std::size_t first = 0; first < ids.size(); first += members.size()) {
      const std::size_t group = group_and_row[first].first;
      members.clear();
      for (std::size_t i = first; i < ids.size() && group_and_row[i].first == group; ++i)
        members.push_back(ids[group_and_row[i].second]);
      groups_[group].population->draw(srmab_random_bits(stream, group + 1), members,
                                      {drawn.columns()});
      for (std::size_t i = 0; i < members.size(); ++i)
        out.p.set(group_and_row[first + i].second, drawn.columns().get(i));
    }
  }

 private:
  std::vector<Group> groups_;
  std::vector<double> ends_;
  double total_ = 0;
};

}  // namespace

PopulationPtr parametric_population(const std::array<Distribution, 4>& row,
                                    std::optional<double> effect) {
  return row_by_row(effect, [row](std::uint64_t, Random& random) {
    Row values{};
    for (std::size_t i = 0; i < row.size(); ++i) values[i] = sample(row[i], random);
    return values;
  });
}

PopulationPtr table_population(std::shared_ptr<const ProbabilityTable> rows, bool in_order,
                               std::optional<double> effect) {
  return row_by_row(effect, [rows = std::move(rows), in_order](std::uint64_t id, Random& random) {
    return (*rows)[(in_order ? id : random()) % rows->size()];
  });
}

PopulationPtr mixed_population(std::vector<Group> groups) {
  if (groups.size() == 1) return groups.front().population;
  return std::make_shared<Mixture>(std::move(groups));
}

}  // namespace srmab
