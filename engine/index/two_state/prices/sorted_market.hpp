#pragma once

#include <srmab/index.h>

#include <cstdint>
#include <vector>

#include "vector/arm_columns.hpp"

namespace srmab {

// A market's arms, sorted so that similar ones share a vector, and with each stay cut short where
// dropout has almost surely ended it.
class SortedMarket {
 public:
  explicit SortedMarket(const srmab_market& market);

  std::size_t size() const { return order_.size(); }
  srmab_market slice(std::size_t begin, std::size_t end) const;
  std::uint32_t original_row(std::size_t row) const { return order_[row]; }
  // An upper bound on what the arms could gain on the days that were cut.
  double value_cut() const { return value_cut_; }

 private:
  srmab_market sorted_;
  std::vector<std::uint32_t> order_;
  GatheredArms arms_;
  std::vector<std::int32_t> horizon_, first_day_;
  std::vector<double> weight_;
  double value_cut_ = 0;
};

}  // namespace srmab
