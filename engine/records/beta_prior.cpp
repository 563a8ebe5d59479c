#include "records/beta_prior.hpp"

#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <map>

namespace srmab {
namespace {

// How many people have each count. The likelihood needs no more than these.
using Histogram = std::map<std::uint64_t, double>;

double log_rising_factorials(const Histogram& counts, double base) {
  const double at_base = std::lgamma(base);
  double sum = 0;
  for (const auto& [count, people] : counts)
    sum += people * (std::lgamma(base + static_cast<double>(count)) - at_base);
  return sum;
}

double logistic(double x) { return 1 / (1 + std::exp(-x)); }

}  // namespace

BetaPrior BetaPrior::fit(const std::vector<Tries>& people) {
  Histogram good, bad, total;
  for (const Tries& tries : people) {
    ++good[tries.to_good];
    ++bad[tries.to_bad];
    ++total[tries.total()];
  }
  // The penalty is one good and one bad day for the mean, and a wide log-normal for the strength.
  const auto loss = [&](double centre, double log_strength) {
    const double weight = std::exp(log_strength), spread = (log_strength - std::log(10)) / 2;
    return log_rising_factorials(total, weight) - log_rising_factorials(good, centre * weight) -
           log_rising_factorials(bad, (1 - centre) * weight) - std::log(centre * (1 - centre)) +
           spread * spread / 2;
  };
  using boost::math::tools::brent_find_minima;
  constexpr int bits = 24;
  const auto best_mean = [&](double log_strength) {
    return brent_find_minima([&](double logit) { return loss(logistic(logit), log_strength); },
                             -14.0, 14.0, bits);
  };
  const double log_strength = brent_find_minima([&](double x) { return best_mean(x).second; },
                                                std::log(0.5), std::log(1e4), bits)
                                  .first;
  return {logistic(best_mean(log_strength).first), std::exp(log_strength)};
}

}  // namespace srmab
