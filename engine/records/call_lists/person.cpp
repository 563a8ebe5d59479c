#include <algorithm>

#include "records/call_lists/roster.hpp"

namespace srmab {
namespace {

// `days` steps of b -> shift + scale * b, by squaring.
double propagated(double belief, double shift, double scale, std::int32_t days) {
  for (; days > 0; days /= 2) {
    if (days % 2 != 0) belief = shift + scale * belief;
    shift += scale * shift;
    scale *= scale;
  }
  return std::clamp(belief, 0.0, 1.0);
}

}  // namespace

double Person::belief_on(std::int32_t day, double initial_belief) const {
  double belief = initial_belief;
  std::int32_t since = start;
  for (const Observation& known : history) {
    const std::int32_t from = known.day + (known.is_call ? 1 : 0);
    if (!known.good || from > day) continue;
    since = from;
    belief = known.is_call ? p[*known.good ? 3 : 2] : static_cast<double>(*known.good);
  }
  return propagated(belief, p[0], p[1] - p[0], day - since);
}

}  // namespace srmab
