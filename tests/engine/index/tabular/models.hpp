#pragma once

#include <srmab/tabular.h>

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <srmab/detail/errors.hpp>
#include <srmab/random.hpp>
#include <vector>

namespace srmab::test::tabular {

struct TwoActions {
  explicit TwoActions(std::size_t states) : n(states), chances(2 * n * n), rewards(2 * n) {}

  double& chance(std::size_t s, std::size_t a, std::size_t next) {
    return chances[(2 * s + a) * n + next];
  }
  double chance(std::size_t s, std::size_t a, std::size_t next) const {
    return chances[(2 * s + a) * n + next];
  }
  double& reward(std::size_t s, std::size_t a) { return rewards[2 * s + a]; }
  double reward(std::size_t s, std::size_t a) const { return rewards[2 * s + a]; }

  srmab_tabular_model abi() const {
    static constexpr std::array costs{0.0, 1.0};
    return {"trial",     static_cast<std::uint32_t>(n), 2, chances.data(), rewards.data(),
            costs.data()};
  }

  std::size_t n;
  std::vector<double> chances, rewards;
};

// A `certain` model moves without chance, so it is periodic and often has several recurrent
// classes.
enum class Shape { dense, neighbours, rested, certain };
inline constexpr std::array shapes{Shape::dense, Shape::neighbours, Shape::rested, Shape::certain};

inline TwoActions random_model(Shape shape, std::size_t n, std::uint64_t seed) {
  Random random(seed, 0, n);
  TwoActions model(n);
  for (std::size_t s = 0; s < n; ++s)
    for (std::size_t a = 0; a < 2; ++a) {
      double* row = &model.chance(s, a, 0);
      if (shape == Shape::rested && a == 0) {
        row[s] = 1;
        continue;
      }
      model.reward(s, a) = random.uniform();
      if (shape == Shape::certain)
        row[random() % n] = 1;
      else
        for (std::size_t j = 0; j < n; ++j)
          if (shape != Shape::neighbours || (j + 1 >= s && j <= s + 1)) row[j] = random.uniform();
      const double sum = std::accumulate(row, row + n, 0.0);
      for (std::size_t j = 0; j < n; ++j) row[j] /= sum;
    }
  return model;
}

// One model in the library's hands.
class Indexed {
 public:
  explicit Indexed(const TwoActions& model) : n_(model.n) {
    const srmab_tabular_model abi = model.abi();
    srmab_models* made = nullptr;
    detail::throw_if(srmab_models_new(&abi, 1, &made));
    set_.reset(made, srmab_models_free);
  }

  // Of every state.
  std::vector<double> indices(srmab_index_kind kind, double discount,
                              std::int32_t horizon = 0) const {
    std::vector<std::uint32_t> model(n_), state(n_);
    std::iota(state.begin(), state.end(), 0);
    const std::vector horizons(n_, horizon);
    const srmab_tabular_arms arms{n_, model.data(), state.data(), horizons.data()};
    std::vector<double> index(n_);
    detail::throw_if(srmab_tabular_index(kind, set_.get(), discount, &arms, index.data()));
    return index;
  }

  bool indexable(double discount) const {
    std::int32_t answer = 0;
    detail::throw_if(srmab_indexable(set_.get(), discount, &answer));
    return answer != 0;
  }

 private:
  std::size_t n_;
  std::shared_ptr<srmab_models> set_;
};

}  // namespace srmab::test::tabular
