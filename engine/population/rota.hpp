#pragma once

#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

namespace srmab {

// An endless order of turns in which every prefix keeps the weights to within one turn: Tijdeman's
// solution of the chairman assignment problem. It is worked out as far as asked, or until it
// repeats.
class Rota {
 public:
  // There are at least two weights, all positive.
  explicit Rota(std::vector<double> weights);

  // Whose turn each of the ascending places is. Any number of threads may ask.
  void turns(std::span<const std::uint64_t> places, std::uint32_t* out) const;

 private:
  void extend() const;

  std::vector<double> shares_;
  mutable std::mutex mutex_;
  mutable std::vector<double> taken_;
  mutable std::vector<std::uint32_t> turns_;
  mutable bool repeats_ = false;
};

}  // namespace srmab
