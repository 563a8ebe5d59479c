#include <cstddef>
#include <srmab/measure.hpp>

class Discounted {
 public:
  static constexpr auto name = "discounted";
  static constexpr auto summary = "The trial's reward, with each day's weighted by rate^day.";

  void declare(srmab::Parameters& parameters) {
    parameters.add("rate", rate_, "what a day's reward is worth against the day before's")
        .range(0, 1);
  }

  void measure(const srmab::DayTruth& today) {
    double reward = 0;
    for (std::size_t row = 0; row < today.size(); ++row) reward += today.reward(row);
    total_ += weight(today.day()) * reward;
  }

  void report(srmab::NamedNumbers& numbers) const { numbers.add("discounted", total_); }

 private:
  // By squaring, since the last bit of std::pow differs between systems.
  double weight(int day) const {
    double product = 1;
    for (double power = rate_; day > 0; day /= 2, power *= power)
      if (day % 2 == 1) product *= power;
    return product;
  }

  double rate_ = 0.99, total_ = 0;
};

SRMAB_MEASURE(Discounted)
