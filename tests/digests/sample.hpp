#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <srmab/random.hpp>
#include <vector>

#include "arms/two_state/rows.hpp"

namespace srmab::test {

// Changes with any bit of what is added, so it tells 0 from -0.
class Digest {
 public:
  template <class T>
  void add(const T* items, std::size_t count) {
    for (const std::byte byte : std::as_bytes(std::span(items, count)))
      value_ = srmab_random_bits(value_, static_cast<std::uint64_t>(byte));
  }
  template <class T>
  void add(const std::vector<T>& items) {
    add(items.data(), items.size());
  }
  template <class T>
  void add(T number) {
    add(&number, 1);
  }

  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

// Seeded arms, drawn without <random>, whose distributions differ between libraries. Of every four
// seeds, one gives no awkward value and one gives nothing else; two leave gaps between the ids.
struct Sample {
  Sample(std::size_t arms, std::uint64_t number) : count(arms), seed(number) {
    constexpr std::array awkward{0.0, -0.0, 1.0, 1.0, 0.5, 0.25, 1 - 0x1p-53, 1e-9, 5e-324};
    Random random(seed, 0, count);
    const auto chance = [&] {
      return random() % 3 < seed % 4 ? awkward[random() % awkward.size()] : random.uniform();
    };
    for (std::size_t row = 0; row < count; ++row) {
      for (auto& column : p) column.push_back(chance());
      belief.push_back(chance());
      state.push_back(static_cast<double>(random() % 2));
      score.push_back(random() % 2 == 0 ? chance() : -chance());
      horizon.push_back(static_cast<std::int32_t>(random() % (count % 2 == 0 ? 8 : days)));
      id.push_back(row == 0 ? seed : id.back() + 1 + random() % (1 + seed % 2));
    }
    leaves = horizon;
  }

  TwoStateRows rows() {
    return {count,         id.data(),    {p[0].data(), p[1].data(), p[2].data(), p[3].data()},
            belief.data(), state.data(), horizon.data(),
            leaves.data()};
  }
  srmab_arms arms() { return rows().visible(); }

  void add_to(Digest& digest) const {
    for (const auto& column : {p[0], p[1], p[2], p[3], belief, state}) digest.add(column);
    digest.add(id);
    digest.add(horizon);
    digest.add(leaves);
  }

  static constexpr std::size_t days = 40;  // more than any horizon
  std::size_t count;
  std::uint64_t seed;
  std::array<std::vector<double>, 4> p;
  std::vector<double> belief, state, score;
  std::vector<std::int32_t> horizon, leaves;
  std::vector<std::uint64_t> id;
};

}  // namespace srmab::test
