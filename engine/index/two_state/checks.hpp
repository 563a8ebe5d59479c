#pragma once

#include <srmab/index.h>

#include <cstdint>

// What the C interface asks of its callers. Each throws std::invalid_argument, naming the value.
namespace srmab {

srmab_index_kind checked_kind(std::int32_t kind);
void check_model(srmab_model model);
void check_arms(const srmab_arms& arms);
// All of a market but its weights and budgets, which only a search reads.
void check_market(const srmab_market& market, const double* prices);
void check_search(const srmab_market& market, double step);

}  // namespace srmab
