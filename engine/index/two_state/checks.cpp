#include "index/two_state/checks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <srmab/parameters.hpp>
#include <stdexcept>
#include <string>

namespace srmab {
namespace {

struct Allowed {
  double least, most;
  const char* in_words;
};

// A belief is a sum of products, and may be rounded to just outside its range.
constexpr double rounding = 1e-9, endless = std::numeric_limits<double>::infinity();
constexpr Allowed a_chance{-rounding, 1 + rounding, "from 0 to 1"},
    an_amount{-rounding, endless, "0 or more"}, a_number{-endless, endless, "a number"};

[[noreturn]] void refuse(const char* name, double value, const Allowed& allowed) {
  throw std::invalid_argument(std::string("an index or a price was asked for with ") + name + " " +
                              (std::isnan(value) ? "NaN" : detail::shortest(value)) +
                              ", which must be " + allowed.in_words);
}

inline void check_each(const char* name, const double* values, std::size_t count,
                       const Allowed& allowed) {
  for (std::size_t i = 0; i < count; ++i)
    if (!(values[i] >= allowed.least && values[i] <= allowed.most))
      refuse(name, values[i], allowed);
}

}  // namespace

srmab_index_kind checked_kind(std::int32_t kind) {
  if (kind < SRMAB_MYOPIC || kind > SRMAB_EXACT) throw std::invalid_argument("unknown index kind");
  return static_cast<srmab_index_kind>(kind);
}

void check_model(srmab_model model) { check_each("discount", &model.discount, 1, a_chance); }

void check_arms(const srmab_arms& arms) {
  check_each("p01_passive", arms.p01_passive, arms.count, a_chance);
  check_each("p11_passive", arms.p11_passive, arms.count, a_chance);
  check_each("p01_active", arms.p01_active, arms.count, a_chance);
  check_each("p11_active", arms.p11_active, arms.count, a_chance);
  check_each("belief", arms.belief, arms.count, a_chance);
  if (std::any_of(arms.horizon, arms.horizon + arms.count, [](auto days) { return days < 0; }))
    throw std::invalid_argument("an arm's horizon is negative");
}

void check_market(const srmab_market& market, const double* prices) {
  check_arms(market.arms);
  check_each("dropout", &market.dropout, 1, a_chance);
  check_each("price", prices, market.days, a_number);
  for (std::size_t row = 0; row < market.arms.count; ++row) {
    const std::int64_t first = market.first_day != nullptr ? market.first_day[row] : 0;
    if (first < 0 || static_cast<std::size_t>(first + market.arms.horizon[row]) >= market.days)
      throw std::invalid_argument("an arm is present outside the market's days");
  }
}

void check_search(const srmab_market& market, double step) {
  if (market.weight != nullptr) check_each("weight", market.weight, market.arms.count, an_amount);
  check_each("budget", market.budget, market.days, an_amount);
  check_each("step", &step, 1, an_amount);
}

}  // namespace srmab
