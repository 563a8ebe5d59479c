#include <optional>
#include <srmab/plugin.hpp>

struct Cohort {
  static constexpr auto name = "cohort";
  static constexpr auto summary = "Arms that arrive together on day 0, and again every so often.";
  std::int64_t size = 0, every = 0;
  std::int64_t cohorts = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("size", size, "arms in a cohort").range(0, 1e8).required();
    parameters.add("every", every, "days between cohorts; 0: only one").range(0, 1e8);
  }

  std::optional<srmab::Arrival> next(const srmab::Trial& /*trial*/) {
    if (size == 0 || (cohorts > 0 && every == 0)) return std::nullopt;
    return srmab::Arrival{every * cohorts++, size};
  }
};

SRMAB_ARRIVALS(Cohort)
