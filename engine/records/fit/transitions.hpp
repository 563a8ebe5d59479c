#pragma once

#include <cstdint>
#include <vector>

#include "records/logs/log.hpp"

namespace srmab {

// A transition of one or more days, between consecutive known states, with counts of how it ended.
struct Transition {
  std::uint8_t from;
  // The days without a call before, between and after its calls: {1} is a quiet day, {0, 0} a
  // call, and {0, 6} a call and the rest of its week.
  std::vector<std::int32_t> waits;
  std::uint32_t to_bad = 0, to_good = 0;

  std::uint32_t count() const { return to_bad + to_good; }
  std::int64_t calls() const { return static_cast<std::int64_t>(waits.size()) - 1; }
  std::int64_t days() const;
  bool starts_with_call() const { return waits.front() == 0; }

  bool operator==(const Transition&) const = default;
  bool operator<(const Transition& other) const;
};

using Transitions = std::vector<Transition>;

// The sufficient statistics of one person's history.
struct Evidence {
  int first_state = -1;     // the first that is known, if any is
  Transitions transitions;  // in a fixed order
};

Evidence evidence_in(const History& history);

}  // namespace srmab
