#include "records/fit/transitions.hpp"

#include <map>
#include <numeric>
#include <tuple>

namespace srmab {

std::int64_t Transition::days() const {
  return std::accumulate(waits.begin(), waits.end(), calls());
}

bool Transition::operator<(const Transition& other) const {
  return std::tie(from, waits, to_bad, to_good) <
         std::tie(other.from, other.waits, other.to_bad, other.to_good);
}

Evidence evidence_in(const History& history) {
  Evidence evidence;
  using Path = std::pair<std::uint8_t, std::vector<std::int32_t>>;
  std::map<Path, std::pair<std::uint32_t, std::uint32_t>> ends;
  Path path;
  auto& [from, waits] = path;
  std::int32_t waiting_since = 0;
  for (const LogDay& day : history.days) {
    if (!waits.empty()) waits.back() += day.day - waiting_since;
    if (day.state >= 0) {
      if (!waits.empty()) ++(day.state == 1 ? ends[path].second : ends[path].first);
      from = day.state == 1 ? 1 : 0;
      if (waits.empty()) evidence.first_state = from;
      waits.assign(1, 0);
    }
    if (day.called && !waits.empty()) waits.push_back(0);
    waiting_since = day.day + (day.called ? 1 : 0);
  }
  evidence.transitions.reserve(ends.size());
  for (const auto& [taken, counts] : ends)
    evidence.transitions.push_back({taken.first, taken.second, counts.first, counts.second});
  return evidence;
}

}  // namespace srmab
