#pragma once

#include <cstddef>
#include <vector>

#include "records/fit/posterior.hpp"

namespace srmab {

// People with the same evidence share a pattern, whose posterior is computed once.
struct EvidencePatterns {
  struct Pattern {
    const Transitions* transitions;
    double centred_first_state;
    double people;
  };
  std::vector<Pattern> patterns;
  std::vector<std::size_t> pattern_of;  // by sampled person

  // Of a fixed sample of about one person in `one_in`. It points into `people`.
  EvidencePatterns(const std::vector<Evidence>& people, double good_at_first, std::size_t one_in);
};

// A wide normal prior on the parameters.
struct Penalty {
  TraitDistribution::Parameters centre;
  ParameterMatrix precision;

  explicit Penalty(const std::vector<Evidence>& people);
};

// The objective of the fit: the marginal log-likelihood, plus the log density of the penalty.
struct PenalisedLikelihood {
  struct Evaluation {
    TraitDistribution::Parameters point;
    double log_likelihood;
    TraitDistribution::Parameters gradient;
    ParameterMatrix information;  // exact for the location, and a first guess for the scale
    std::vector<Eigen::Vector4d> probabilities;  // by pattern
  };

  const EvidencePatterns& data;
  const Penalty& penalty;
  std::vector<NormalNode> nodes;
  bool fits_scale;  // if not, the scale's gradient is given as 0

  Evaluation at(const TraitDistribution::Parameters& point) const;
};

}  // namespace srmab
