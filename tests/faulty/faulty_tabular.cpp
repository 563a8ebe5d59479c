// A tabular policy that breaks the contract in the way that its parameter names, or else keeps
// books.
#include <cmath>
#include <srmab/tabular.hpp>
#include <string>

struct FaultyTabular {
  static constexpr auto name = "faulty_tabular";
  static constexpr auto summary = "Misbehaves on request.";

  std::string fault = "none";
  double heard = 0, surprises = 0;

  struct State {
    int expected = -1;
  };

  void declare(srmab::Parameters& parameters) {
    parameters.add("fault", fault, "what to do wrong");
  }

  void decide(srmab::TabularToday& today) const {
    const int last = today.arm(0).model.actions() - 1;
    if (fault == "overspend")
      for (std::size_t row = 0; row < today.size(); ++row) today.act(row, last);
    if (fault == "unknown_action") today.act(0, last + 1);
    if (fault == "twice") today.act(0, 0);
    if (fault == "unknown_state") today.arm(0).model.reward(99, 0);
    if (fault == "nan") std::ranges::fill(today.scores(), std::nan(""));
    if (fault == "warn") today.trial().warn("<b>mind</b> the gap");
    if ((fault == "none" || fault == "twice") && today.budget() >= 9) today.act(0, last);
  }

  void hear(const srmab::TabularArm& arm, const srmab::ArmStep& step, State& state) {
    heard += step.reward;
    surprises += static_cast<double>(step.state != arm.state ||
                                     (state.expected >= 0 && state.expected != arm.state));
    state.expected = step.next;
  }

  void report(srmab::NamedNumbers& numbers) const {
    numbers.add("heard", heard);
    numbers.add(fault == "same_name" ? "heard" : "surprises", surprises);
  }
};

SRMAB_TABULAR_POLICY(FaultyTabular)
