#include "experiment/event_log.hpp"

#include "arms/two_state/rows.hpp"
#include "results/statistics.hpp"

namespace srmab {

void EventLog::write_header(CsvWriter& csv) {
  csv.texts({"policy", "event", "day", "arm", "belief", "horizon", "score", "pulled", "observed"})
      .end_row();
}

CsvWriter& EventLog::start_row(const char* event, std::int32_t day, std::uint64_t arm) {
  return csv_.text(policy_).text(event).real(day).whole(arm);
}

void EventLog::departed(std::int32_t day, const ArmRows& arms,
                        std::span<const std::uint32_t> rows) {
  for (const std::uint32_t row : rows)
    start_row("depart", day, arms.id[row]).texts({"", "", "", "", ""}).end_row();
}

void EventLog::arrived(std::int32_t day, const ArmRows& new_arms) {
  for (std::size_t row = 0; row < new_arms.count; ++row)
    start_row("arrive", day, new_arms.id[row])
        .real(TwoStateRows::of(new_arms).belief[row])
        .real(new_arms.horizon[row])
        .texts({"", "", ""})
        .end_row();
}

void EventLog::decided(std::int32_t day, const ArmRows& rows, const double* scores,
                       const Actions& actions) {
  const TwoStateRows arms = TwoStateRows::of(rows);
  std::span pulled = actions.rows;
  for (std::size_t row = 0; row < arms.count; ++row) {
    const bool is_pulled = !pulled.empty() && pulled.front() == row;
    if (is_pulled) pulled = pulled.subspan(1);
    start_row("decide", day, arms.id[row])
        .real(arms.belief[row])
        .real(arms.horizon[row])
        .real(scores[row]);
    csv_.whole(is_pulled ? 1 : 0)
        .real(is_pulled || full_observation_ ? arms.state[row] : undefined)
        .end_row();
  }
}

}  // namespace srmab
