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

}  // namespace

Traits Traits::from(std::size_t row) const {
  if (model != nullptr) return {{}, model + row, start + row};
  return {p.from(row)};
}

void Traits::scatter(std::span<const std::uint32_t> rows, const Traits& out) const {
  const auto copy = [&](const auto* column, auto* to) {
    for (std::size_t i = 0; column != nullptr && i < rows.size(); ++i) to[rows[i]] = column[i];
  };
  copy(p.p01_passive, out.p.p01_passive);
  copy(p.p11_passive, out.p.p11_passive);
  copy(p.p01_active, out.p.p01_active);
  copy(p.p11_active, out.p.p11_active);
  copy(model, out.model);
  copy(start, out.start);
}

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

}  // namespace srmab
