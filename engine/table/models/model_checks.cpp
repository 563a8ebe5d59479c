#include "table/models/model_checks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr double double_noise = 1e-14, float_noise = 1e-6;
// Eight times 0.13 passes, but not a row that lacks one of twenty times 0.05.
constexpr double most_rounding = 0.04;

// Half a unit of the last decimal. Nobody rounds a chance to one decimal, so 0.5 counts as 0.50.
double rounding_of(double chance) {
  if (chance == 0) return 0;
  for (const double scale : {1e2, 1e3, 1e4, 1e5})
    if (std::abs(chance * scale - std::round(chance * scale)) < 1e-9) return 0.5 / scale;
  return float_noise;
}

}  // namespace

void ModelChecks::make_room(std::size_t states, std::size_t actions) {
  entries_ += states * states * actions;
  if (entries_ > limits::model_entries)
    throw BadInput("the models' matrices are past the limit of {} entries between them, zeros too",
                   with_commas(limits::model_entries));
}

void ModelChecks::make_sum_one(std::span<double> chances, const std::string& source,
                               const std::function<std::string()>& place) {
  const double sum = std::accumulate(chances.begin(), chances.end(), 0.0);
  const double miss = std::abs(sum - 1);
  if (miss <= double_noise) return;

  if (miss > float_noise) {
    double rounding = 0;
    for (const double chance : chances) rounding += rounding_of(chance);
    if (miss > std::min(rounding, most_rounding) + 1e-12)
      throw BadInput("{}: the chances sum to {:.9g}, and must sum to 1", place(), sum);
    if (warned_of_.insert(source).second)
      warn(
          fmt::format("{}: the chances sum to {:.9g}; these and any others that look rounded are "
                      "rescaled to sum to 1",
                      place(), sum));
  }
  for (double& chance : chances) chance /= sum;
}

}  // namespace srmab
