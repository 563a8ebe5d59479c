#include <algorithm>
#include <cmath>
#include <srmab/measure.hpp>

class Pulls {
 public:
  static constexpr auto name = "pulls";
  static constexpr auto summary = "How evenly pulls are spread over the arms.";

  struct State {
    int pulls = 0, waiting_since = 0;
  };

  void measure(const srmab::DayTruth& today) {
    for (std::size_t row = today.first_new(); row < today.size(); ++row)
      today.state<State>(row).waiting_since = today.day();
    int longest = longest_wait_;
    for (const std::uint32_t row : today.pulled()) {
      auto& arm = today.state<State>(row);
      longest = std::max(longest, today.day() - arm.waiting_since);
      arm = {arm.pulls + 1, today.day() + 1};
    }
    std::int64_t squares = 0, never_pulled = 0;
    for (const std::uint32_t row : today.leaving()) {
      const State arm = today.state<State>(row);
      longest = std::max(longest, today.day() + 1 - arm.waiting_since);
      squares += std::int64_t{arm.pulls} * arm.pulls;
      never_pulled += arm.pulls == 0 ? 1 : 0;
    }
    longest_wait_ = longest;
    arms_ += static_cast<double>(today.leaving().size());
    pulls_ += static_cast<double>(today.pulled().size());
    squares_ += static_cast<double>(squares);
    never_pulled_ += static_cast<double>(never_pulled);
  }

  void report(srmab::NamedNumbers& numbers) const {
    numbers.add("hhi", pulls_ > 0 ? squares_ / (pulls_ * pulls_) : std::nan(""));
    numbers.add("never_pulled", arms_ > 0 ? never_pulled_ / arms_ : std::nan(""));
    numbers.add("longest_wait", arms_ > 0 ? longest_wait_ : std::nan(""));
  }

 private:
  double arms_ = 0, pulls_ = 0, squares_ = 0, never_pulled_ = 0;
  int longest_wait_ = 0;
};

SRMAB_MEASURE(Pulls)
