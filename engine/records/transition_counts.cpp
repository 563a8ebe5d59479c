#include "records/transition_counts.hpp"

namespace srmab {

std::vector<PersonCounts> count_transitions(const Log& log) {
  std::vector<PersonCounts> people;
  for (const History& history : log.people) {
    PersonCounts& person = people.emplace_back();
    person.id = history.id;
    for (std::size_t i = 1; i < history.days.size(); ++i) {
      const LogDay &before = history.days[i - 1], &now = history.days[i];
      if (before.state < 0 || now.state < 0 || now.day != before.day + 1) continue;
      Tries& tries = person.tries[before.called ? 1 : 0][before.state == 1 ? 1 : 0];
      ++(now.state == 1 ? tries.to_good : tries.to_bad);
    }
  }
  return people;
}

}  // namespace srmab
