#pragma once

#include <cstdint>
#include <span>

#include "arms/two_state/population/probabilities.hpp"

namespace srmab {

// Uniform under the natural constraints. The ids are ascending.
void draw_uniform(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Probabilities& out);

}  // namespace srmab
