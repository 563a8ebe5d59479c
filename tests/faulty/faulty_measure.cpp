// A measure that adds up what it is shown, or misbehaves in the way that its parameter names.
#include <srmab/measure.hpp>
#include <string>

struct FaultyMeasure {
  static constexpr auto name = "faulty_measure";
  static constexpr auto summary = "Misbehaves on request.";

  std::string fault = "none", feature;
  double states = 0, beliefs = 0, features = 0, actions = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("fault", fault, "what to do wrong");
    parameters.add("feature", feature, "a feature to add up");
  }

  void accept_scenario(const srmab::Trial& trial) const {
    if (!feature.empty()) trial.feature_number(feature);
  }

  void measure(const srmab::DayTruth& today) {
    if (fault == "throw" && today.day() == 3) throw std::runtime_error("no more");
    for (std::size_t row = 0; row < today.size(); ++row) {
      states += today.true_state(row);
      actions += today.action(row);
      if (today.trial().model_count() == 0) beliefs += today.arm(row).belief;
      if (!feature.empty()) features += today.arm(row).feature(feature);
    }
    if (fault == "write" && !today.pulled().empty())
      const_cast<std::uint32_t&>(today.pulled().front()) = 0;
  }

  void report(srmab::NamedNumbers& numbers) const {
    numbers.add("states", states);
    numbers.add("beliefs", beliefs);
    numbers.add("features", features);
    numbers.add("=actions", "<all>", actions);
  }
};

SRMAB_MEASURE(FaultyMeasure)
