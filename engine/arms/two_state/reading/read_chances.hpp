#pragma once

#include "arms/reading/kind_reader.hpp"

namespace srmab {

inline constexpr const char* unused_told_values =
    "the population's told_ values are not used, since nothing says told: columns";

// Reads the groups of one population of two-state arms.
class ChancesReader {
 public:
  // A resting start has no initial belief.
  ChancesReader(ArmsReading& reading, std::optional<double> initial_belief)
      : reading_(reading), initial_belief_(initial_belief) {}

  static Names keys_of(const std::string& type, const Value& group);
  PopulationPtr read(const std::string& type, Fields& fields, const Surroundings& around);

  // Why `told: columns` cannot be served; empty if it can.
  const std::string& told_problem() const { return told_problem_; }

 private:
  void lacks_told(const std::string& problem, const Surroundings& around);
  double assumed_effect(Fields& fields, const Surroundings& around);
  PopulationPtr uniform(Fields& fields);
  PopulationPtr parametric(Fields& fields, const Surroundings& around);
  PopulationPtr table(Fields& fields, const Surroundings& around);

  ArmsReading& reading_;
  std::optional<double> initial_belief_;
  std::string told_problem_;
};

}  // namespace srmab
