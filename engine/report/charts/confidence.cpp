#include "report/charts/confidence.hpp"

#include <boost/math/distributions/students_t.hpp>

namespace srmab {

double confidence_radius(const Moments& sample) {
  if (sample.count() < 2) return undefined;
  return boost::math::quantile(boost::math::students_t(sample.count() - 1), 0.975) *
         sample.standard_error();
}

}  // namespace srmab
