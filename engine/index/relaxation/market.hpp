#pragma once

#include <srmab/relaxation.h>

#include <cstdint>
#include <vector>

#include "index/relaxation/chain.hpp"

namespace srmab::relaxation {

// A row of the market.
struct Entrant {
  std::size_t row, day, state;
  double weight;
};

// The rows of one model that leave together.
struct Cohort {
  std::size_t model;
  std::size_t first, end;         // it is there on these of the market's days, `end` excluded
  std::size_t later_days;         // and on so many after them
  std::vector<Entrant> entrants;  // by day
};

// A checked srmab_tabular_market, with its rows in cohorts.
struct Market {
  explicit Market(const srmab_tabular_market& market);

  std::uint64_t coefficients() const;

  std::size_t rows, days;
  std::size_t width = 0;  // the most actions of any model
  double dropout, later_price;
  double most_cost = 0;         // of any arm's action; 1 if all are free
  std::vector<Chain> chains;    // empty for a model without arms
  std::vector<Cohort> cohorts;  // by model, and then by last day
};

// For each day of a market, the arms expected and the limits on their spend.
struct Limits {
  Limits(const Market& market, const srmab_tabular_market& given);

  // The most that a policy within the limits pays at these prices.
  double budget_term(std::span<const double> prices) const;

  std::vector<double> present, least, most;
};

}  // namespace srmab::relaxation
