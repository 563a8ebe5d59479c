#include <cmath>
#include <cstdlib>

#include "records/roster.hpp"
#include "records/transition_counts.hpp"

namespace {

// A refusal is the right answer to most inputs. Any other exception is a finding.
template <class Body>
void attempt(Body body) try {
  body();
} catch (const srmab::BadInput&) {
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  attempt([&] {
    const srmab::CsvTable table({reinterpret_cast<const char*>(data), size}, "t.csv",
                                {"id", "start"}, {});
    for (std::size_t column = 0; column < std::min<std::size_t>(table.columns(), 10); ++column) {
      attempt([&] {
        for (const double number : table.numbers(column))
          if (std::isinf(number)) std::abort();
      });
      attempt([&] { table.days(column); });
    }
    attempt([&] {
      srmab::count_transitions(table, {"id", "start", "last_state", "p01_active", 0.5});
    });
    attempt([&] { srmab::Roster::read(table, "2024-03-20"); });
  });
  return 0;
}
