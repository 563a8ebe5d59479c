#pragma once

#include <srmab/index.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "index/tabular/interpolation.hpp"
#include "index/tabular/model.hpp"

namespace srmab::tabular {

inline constexpr std::uint32_t any_horizon = std::numeric_limits<std::int32_t>::max();

// One kind of index of one model. A longer table starts with the same bits as a shorter.
struct IndexTable {
  std::uint32_t states = 0;
  std::uint32_t last_row = 0;
  std::uint32_t reach = 0;     // the greatest horizon: last_row, or any if that row holds for ever
  std::vector<double> values;  // [horizon][state]
  bool can_grow = false;
  bool indexable = true;              // of the infinite index
  std::vector<Interpolation> curves;  // of linear and logistic, which need no table past its reach

  double at(std::uint32_t state, std::uint32_t horizon) const {
    return values[std::size_t{std::min(horizon, last_row)} * states + state];
  }
};

IndexTable myopic_table(const Model& model, double discount);
IndexTable infinite_table(const Model& model, double discount);
// It stops short of `horizon` at the limits on work and memory.
IndexTable exact_table(const Model& model, double discount, std::uint32_t horizon);

std::vector<Interpolation> curves_of(const Model& model, double discount,
                                     const IndexTable& infinite);
double on_curve(srmab_index_kind kind, const Interpolation& curve, std::uint32_t horizon);
IndexTable curve_table(srmab_index_kind kind, std::vector<Interpolation> curves,
                       std::uint32_t horizon);

}  // namespace srmab::tabular
