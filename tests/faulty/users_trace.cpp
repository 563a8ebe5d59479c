// A user's arrival process that has the name of one of ours, and other parameters.
#include <srmab/plugin.hpp>

struct UsersTrace {
  static constexpr auto name = "trace";
  static constexpr auto summary = "An arm a day, from the last row to the first.";

  srmab::File people;
  bool numbered = false;
  int extra_rows = 0;
  std::int64_t rows_left = 0, day = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("people", people, "a table with a column id");
    parameters.add("numbered", numbered, "whether it says which row an arm is");
    parameters.add("extra_rows", extra_rows, "rows that it makes up");
  }
  void prepare(const srmab::Setup& setup) {
    rows_left = static_cast<std::int64_t>(setup.read_table(people, "id").rows()) + extra_rows;
  }
  std::optional<srmab::ArrivalOfRows> next(const srmab::Trial& /*trial*/) {
    if (rows_left == 0) return std::nullopt;
    const std::int64_t row = rows_left--;
    return srmab::ArrivalOfRows{{day++, 1, 0}, numbered ? row : 0};
  }
};

SRMAB_ARRIVALS(UsersTrace)
