// After Gast, Gaujal and Khun, "Testing indexability and computing Whittle and Gittins index in
// subcubic time". The subsidy rises from where every state is active, and the best policy follows
// it one switch at a time.
#include "index/tabular/infinite.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>
#include <utility>

#include "index/tabular/advantage_lines.hpp"

namespace srmab::tabular {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr std::size_t most_precise_states = 128;

struct Attempt {
  double discount, least_pivot;
  double tie;                 // crossings this near, as a share of their size, count as one
  double least_work = 1e-12;  // a flatter line never crosses
};

// Whether a state's advantage is 0 at every subsidy. The average reward, which is all that discount
// 1 compares, cannot rank such a state's actions.
template <class Lines>
bool any_lies_along_zero(const Lines& lines, const Model& model) {
  for (std::size_t s = 0; s < model.states(); ++s)
    if (std::abs(static_cast<double>(lines.marginal_work(s))) <= 1e-9 &&
        std::abs(static_cast<double>(lines.marginal_reward(s))) <= model.indifference())
      return true;
  return false;
}

// The state whose other action is the first to become the better, and the subsidy at which it does.
template <class Lines>
std::pair<std::size_t, double> next_switch(const Lines& lines, const std::vector<char>& active,
                                           double least_work) {
  std::size_t first = 0;
  typename Lines::Real least = never;
  for (std::size_t s = 0; s < active.size(); ++s) {
    if ((active[s] != 0 ? lines.marginal_work(s) : -lines.marginal_work(s)) <= least_work) continue;
    if (const auto crossing = lines.marginal_reward(s) / lines.marginal_work(s); crossing < least) {
      least = crossing;
      first = s;
    }
  }
  return {first, static_cast<double>(least)};
}

template <class Lines>
std::optional<InfiniteIndices> raise_subsidy(const Model& model, const Attempt& attempt) {
  const std::size_t n = model.states();
  Lines lines(n);
  if (!lines.start_all_active(model, attempt.discount, attempt.least_pivot)) return {};
  InfiniteIndices found{std::vector(n, never)};
  std::vector<char> active(n, 1);
  std::size_t unknown = n;
  for (std::size_t switches = 0; switches < 100 * n; ++switches) {
    if (attempt.discount == 1 && any_lies_along_zero(lines, model)) return {};
    const auto [state, subsidy] = next_switch(lines, active, attempt.least_work);
    if (subsidy == never) return found;

    double& index = found.index[state];
    const bool was_active = active[state] != 0;
    if (!was_active && subsidy - index > attempt.tie * (model.scale() + std::abs(subsidy))) {
      found.indexable = false;
    } else if (!was_active) {  // a tie, taken in the wrong order
      index = never;
      ++unknown;
    } else if (index == never) {
      index = model.snapped(subsidy, state);
      if (--unknown == 0 && found.indexable) return found;  // all are passive
    }
    if (!lines.switch_action(state, was_active, attempt.least_pivot)) return {};
    active[state] = was_active ? 0 : 1;
  }
  return {};
}

}  // namespace

// The last resort is the discount nearest to 1 at which rounding does less harm than discounting.
InfiniteIndices infinite_indices(const Model& model, double discount) {
  std::optional<InfiniteIndices> found;
  if (model.states() <= most_precise_states) {
    found = raise_subsidy<FastLines>(model, {discount, 1e-4, 1e-9});
    if (!found) found = raise_subsidy<PreciseLines>(model, {discount, 1e-10, 1e-9});
    if (!found)
      found = raise_subsidy<PreciseLines>(model, {std::min(discount, 1 - 0x1p-30), 0, 1e-6, 1e-21});
  } else {
    found = raise_subsidy<FastLines>(model, {discount, 1e-7, 1e-9});
    if (!found) found = raise_subsidy<FastLines>(model, {std::min(discount, 1 - 0x1p-24), 0, 1e-6});
  }
  if (!found)
    throw std::runtime_error(model.title() +
                             ": rounding hides its infinite index; use a lower discount");
  return std::move(*found);
}

}  // namespace srmab::tabular
