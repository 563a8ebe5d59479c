#include <srmab/plugin.hpp>

struct Policy {
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "Favours arms that gain much and stay long.";

  // A parameter: a scenario may set it, and this is its default.
  double patience = 0.5;

  void declare(srmab::Parameters& parameters) {
    parameters.add("patience", patience, "the weight of each day that an arm has left").at_least(0);
  }

  // Called for every arm, every day. The highest scores are pulled.
  // An arm has: belief, horizon, p01_passive, p11_passive, p01_active, p11_active, id, day,
  // gain(), drift(), index(srmab::Index::exact) and random().
  double score(const srmab::Arm& arm) const {
    if (arm.horizon == 0) return 0;  // its last day: a pull changes nothing
    return arm.gain() * (1 + patience * arm.horizon);
  }
};

SRMAB_POLICY(Policy)
