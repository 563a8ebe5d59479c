#pragma once

#include <srmab/index.h>

#include <cstddef>

namespace srmab {

// Arms that each need a solve over their whole horizon are shared out in smaller blocks.
inline constexpr std::size_t solves_per_block = 512;

void compute_indices(srmab_index_kind kind, const srmab_arms& arms, srmab_model model,
                     const srmab_workers* workers, double* index);

}  // namespace srmab
