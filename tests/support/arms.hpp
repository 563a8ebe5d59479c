#pragma once

#include <srmab/index.h>

#include <algorithm>
#include <array>
#include <random>
#include <srmab/detail/errors.hpp>
#include <vector>

namespace srmab::test {

struct TestArm {
  std::array<double, 2> passive, active;  // the chance of state 1, by today's state
  double belief = 1;
  int horizon = 0;

  double drift(double b) const { return b * passive[1] + (1 - b) * passive[0]; }
  double lift(double b) const { return b * active[1] + (1 - b) * active[0]; }
};

enum class Draw { natural, anything, extreme };

inline TestArm random_arm(std::mt19937_64& rng, Draw kind, int least_horizon, int most_horizon) {
  std::uniform_real_distribution<double> unit;
  std::array p{unit(rng), unit(rng), unit(rng), unit(rng), unit(rng)};
  if (kind == Draw::natural) {
    std::sort(p.begin(), p.begin() + 4);
    if (rng() % 2 == 0) std::swap(p[1], p[2]);
  }
  for (double& each : p)
    if (kind == Draw::extreme && rng() % 3 != 0) each = static_cast<double>(rng() % 2);
  return {{p[0], p[1]},
          {p[2], p[3]},
          p[4],
          std::uniform_int_distribution(least_horizon, most_horizon)(rng)};
}

inline std::vector<TestArm> random_arms(std::uint64_t seed, std::size_t count, Draw kind,
                                        int least_horizon, int most_horizon) {
  std::mt19937_64 rng(seed);
  std::vector<TestArm> arms(count);
  for (TestArm& arm : arms) arm = random_arm(rng, kind, least_horizon, most_horizon);
  return arms;
}

class ArmColumns {
 public:
  explicit ArmColumns(const std::vector<TestArm>& arms) {
    for (const TestArm& arm : arms) {
      const std::array row{arm.passive[0], arm.passive[1], arm.active[0], arm.active[1],
                           arm.belief};
      for (std::size_t i = 0; i < row.size(); ++i) reals_[i].push_back(row[i]);
      horizons_.push_back(arm.horizon);
    }
  }

  srmab_arms view() const {
    return {horizons_.size(), reals_[0].data(), reals_[1].data(), reals_[2].data(),
            reals_[3].data(), reals_[4].data(), horizons_.data()};
  }

 private:
  std::array<std::vector<double>, 5> reals_;
  std::vector<std::int32_t> horizons_;
};

inline std::vector<double> indices(srmab_index_kind kind, const std::vector<TestArm>& arms,
                                   srmab_model model = {1, 0}) {
  const ArmColumns columns(arms);
  const srmab_arms view = columns.view();
  std::vector<double> values(arms.size());
  detail::throw_if(srmab_index(kind, &view, model, nullptr, values.data()));
  return values;
}

}  // namespace srmab::test
