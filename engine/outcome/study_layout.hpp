#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace srmab {

// Where an index study's measurements lie in Outcome::detail.
struct StudyLayout {
  static constexpr std::array<std::string_view, 4> indices{"exact", "linear", "logistic",
                                                           "infinite"};
  // The lower edges of the bands of W / gain. The first takes all below the second.
  static constexpr std::array<double, 9> bands{0, 1.25, 1.5, 2, 3, 4, 6, 8, 12};

  // An index's mean over the arms at a horizon:
  static std::size_t mean_at(std::size_t horizon, std::size_t index) {
    return error_in(bands.size(), 0) + horizon * indices.size() + index;
  }
  // For a band, totals over its arms: their number, their W / gain, and an index's distance from
  // the exact one summed, as in the paper, over the horizons from 1 to W / gain.
  static std::size_t arms_in(std::size_t band) { return 2 * band; }
  static std::size_t ratio_in(std::size_t band) { return 2 * band + 1; }
  static std::size_t error_in(std::size_t band, std::size_t index) {
    return arms_in(bands.size()) + band * indices.size() + index;
  }
};

}  // namespace srmab
