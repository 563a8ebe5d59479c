#pragma once

#include <srmab/setup.hpp>
#include <string>

#include "policies/learning/chances.hpp"

namespace learning {

inline std::vector<Chances> read_arms(const srmab::Setup& setup, const srmab::File& file,
                                      const srmab::TableOptions& options) {
  constexpr std::array names{"p01_passive", "p11_passive", "p01_active", "p11_active"};
  const srmab::Table table = setup.read_table(file, names[0], options);
  std::vector<Chances> arms(table.rows());
  if (arms.empty()) throw std::runtime_error(file.path + " has no arms");
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<double> column = table.numbers(names[i]);
    for (std::size_t row = 0; row < arms.size(); ++row) {
      if (!(column[row] >= 0 && column[row] <= 1))
        throw std::runtime_error(file.path + ":" + std::to_string(table.line(row)) + ": " +
                                 names[i] + " must be a number from 0 to 1");
      arms[row][i] = column[row];
    }
  }
  return arms;
}

// At most `count` of the arms, each as likely as any other.
inline std::vector<Chances> sample_of(const std::vector<Chances>& arms, std::size_t count,
                                      srmab::Random random) {
  std::vector<Chances> sample;
  for (std::size_t row = 0; row < arms.size(); ++row)
    if (random.uniform() * static_cast<double>(arms.size() - row) <
        static_cast<double>(count - sample.size()))
      sample.push_back(arms[row]);
  return sample;
}

}  // namespace learning
