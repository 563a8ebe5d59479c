#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <span>

#include "vector/buffer.hpp"

namespace srmab {

inline srmab_arms slice(const srmab_arms& arms, std::size_t begin, std::size_t end) {
  return {end - begin,
          arms.p01_passive + begin,
          arms.p11_passive + begin,
          arms.p01_active + begin,
          arms.p11_active + begin,
          arms.belief + begin,
          arms.horizon + begin};
}

// Copies scattered rows into columns of their own, for vector code.
class GatheredArms {
 public:
  srmab_arms gather(const srmab_arms& from, std::span<const std::uint32_t> rows) {
    const std::size_t n = rows.size();
    double* real = reals_.fit(5 * n);
    std::int32_t* horizon = horizons_.fit(n);
    for (std::size_t i = 0; i < n; ++i) {
      const std::uint32_t row = rows[i];
      real[i] = from.p01_passive[row];
      real[n + i] = from.p11_passive[row];
      real[2 * n + i] = from.p01_active[row];
      real[3 * n + i] = from.p11_active[row];
      real[4 * n + i] = from.belief[row];
      horizon[i] = from.horizon[row];
    }
    return {n, real, real + n, real + 2 * n, real + 3 * n, real + 4 * n, horizon};
  }

 private:
  Buffer<double> reals_;
  Buffer<std::int32_t> horizons_;
};

}  // namespace srmab
