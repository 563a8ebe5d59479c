// After Gast, Gaujal and Khun, "Testing indexability and computing Whittle and Gittins index in
// subcubic time". The subsidy rises from where every state is active, and the best policy follows
// it one switch at a time.
#include "index/tabular/infinite.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>

#include "index/tabular/product.hpp"
#include "index/tabular/solve.hpp"
#include "vector/buffer.hpp"

namespace srmab::tabular {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

// Under a fixed policy, a state's advantage of acting is the line height - subsidy * fall.
// X(s, j) is what a unit of reward in state j adds to it. A switch changes X by a matrix of rank
// one; such changes wait, and are made many at once, which is several times as fast.
class AdvantageLines {
 public:
  explicit AdvantageLines(std::size_t states)
      : n_(states), width_(padded(states)), most_waiting_(std::min<std::size_t>(states, 32)) {
    const std::size_t size = (2 * n_ + 2 * most_waiting_ + 3) * width_;
    columns_ = space_.fit(size);
    std::fill_n(columns_, size, 0.0);
    system_ = columns_ + n_ * width_;
    waiting_columns_ = system_ + n_ * width_;
    waiting_rows_ = waiting_columns_ + most_waiting_ * width_;
    height_ = waiting_rows_ + most_waiting_ * width_;
    fall_ = height_ + width_;
    sign_ = fall_ + width_;
  }

  // Both of these fail where the policy's equations have a pivot of `least_pivot` or less.
  bool start_all_active(const Model& model, double discount, double least_pivot) {
    // State 0's value is fixed at 0, and the average reward takes its place among the unknowns.
    for (std::size_t s = 0; s < n_; ++s) {
      const double *passive = model.chances(s, 0), *active = model.chances(s, 1);
      system_[s * n_] = 1;
      for (std::size_t j = 1; j < n_; ++j) {
        system_[s * n_ + j] = (s == j ? 1 : 0) - discount * active[j];
        columns_[j * width_ + s] = discount * (active[j] - passive[j]);
      }
      height_[s] = model.gain(s);
      fall_[s] = sign_[s] = 1;
    }
    if (!solve(system_, columns_, n_, least_pivot)) return false;
    double* shortfall = system_;
    for (std::size_t j = 0; j < n_; ++j) shortfall[j] = model.reward(0, 1) - model.reward(j, 1);
    subtract_product(height_, {shortfall, 1, n_, 0, 1}, columns_, width_);
    return true;
  }

  bool switch_action(std::size_t state, double least_pivot) {
    if (waiting_ == most_waiting_) {
      subtract_product(columns_, {waiting_rows_, n_, waiting_, 1, width_}, waiting_columns_,
                       width_);
      waiting_ = 0;
    }
    double *column = waiting_columns_ + waiting_ * width_, *row = waiting_rows_ + waiting_ * width_;
    std::copy_n(columns_ + state * width_, width_, column);
    for (std::size_t j = 0; j < n_; ++j) row[j] = columns_[j * width_ + state];
    if (waiting_ > 0) {
      subtract_product(column, {waiting_rows_ + state, 1, waiting_, 0, width_}, waiting_columns_,
                       width_);
      subtract_product(row, {waiting_columns_ + state, 1, waiting_, 0, width_}, waiting_rows_,
                       width_);
    }
    const double pivot = 1 + sign_[state] * column[state];
    if (!(pivot > least_pivot)) return false;
    const double factor = sign_[state] / pivot, height = height_[state], fall = fall_[state];
    for (std::size_t s = 0; s < n_; ++s) {
      column[s] *= factor;
      height_[s] -= column[s] * height;
      fall_[s] -= column[s] * fall;
    }
    sign_[state] = -sign_[state];
    ++waiting_;
    return true;
  }

  bool active(std::size_t state) const { return sign_[state] > 0; }

  // The subsidy at which the state's other action becomes the better.
  double crossing(std::size_t state) const {
    return sign_[state] * fall_[state] > 1e-12 ? height_[state] / fall_[state] : never;
  }

  bool any_lies_along_zero(double indifference) const {
    for (std::size_t s = 0; s < n_; ++s)
      if (std::abs(fall_[s]) <= 1e-9 && std::abs(height_[s]) <= indifference) return true;
    return false;
  }

 private:
  std::size_t n_, width_, most_waiting_, waiting_ = 0;
  Buffer<double> space_;
  double *columns_, *system_, *waiting_columns_, *waiting_rows_, *height_, *fall_, *sign_;
};

// Crossings within `tie` of each other, as a share of their size, count as one. Gives nothing if
// the average reward, which is what discount 1 compares, does not settle the matter.
std::optional<InfiniteIndices> raise_subsidy(const Model& model, double discount, double tie) {
  const std::size_t n = model.states();
  const double least_pivot = discount == 1 ? 1e-9 : 0;
  AdvantageLines lines(n);
  if (!lines.start_all_active(model, discount, least_pivot)) return {};
  InfiniteIndices found{std::vector(n, never)};
  std::size_t unknown = n;
  for (std::size_t switches = 0; switches < 100 * n; ++switches) {
    if (discount == 1 && lines.any_lies_along_zero(model.indifference())) return {};
    std::size_t state = 0;
    double subsidy = never;
    for (std::size_t s = 0; s < n; ++s)
      if (const double crossing = lines.crossing(s); crossing < subsidy) {
        subsidy = crossing;
        state = s;
      }
    if (subsidy == never) return found;

    double& index = found.index[state];
    if (!lines.active(state) && subsidy - index > tie * (model.scale() + std::abs(subsidy))) {
      found.indexable = false;
    } else if (!lines.active(state)) {  // a tie, taken in the wrong order
      index = never;
      ++unknown;
    } else if (index == never) {
      index = model.tidied(subsidy, state);
      // The last active state leaves nothing to switch back.
      if (--unknown == 0 && found.indexable) return found;
    }
    if (!lines.switch_action(state, least_pivot)) return {};
  }
  return {};
}

}  // namespace

InfiniteIndices infinite_indices(const Model& model, double discount) {
  // Nearer to 1 than this, rounding does more harm than the discount.
  constexpr double nearly_one = 1 - 0x1p-24;
  std::optional<InfiniteIndices> found;
  if (discount <= nearly_one) {
    found = raise_subsidy(model, discount, 1e-9);
  } else {
    found = raise_subsidy(model, 1, 1e-9);
    if (!found) found = raise_subsidy(model, nearly_one, 1e-6);
  }
  if (!found)
    throw std::runtime_error(model.title() +
                             ": rounding hides its infinite index; use a lower discount");
  return std::move(*found);
}

}  // namespace srmab::tabular
