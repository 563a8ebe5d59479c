#pragma once

#include <vector>

#include "index/tabular/model.hpp"

namespace srmab::tabular {

struct InfiniteIndices {
  std::vector<double> index;  // of each state: the least subsidy at which it turns passive
  bool indexable = true;
};

InfiniteIndices infinite_indices(const Model& model, double discount);

}  // namespace srmab::tabular
