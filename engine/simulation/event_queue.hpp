#pragma once

#include <cstdint>
#include <queue>
#include <tuple>
#include <vector>

namespace srmab {

// In their order within a day.
enum class Phase : std::uint8_t { departure, arrival, decision };

// Arms with consecutive ids that arrive together.
struct Batch {
  std::int32_t day = 0;
  std::uint64_t first_id = 0, count = 0;
  std::int32_t lifetime = 0;    // 0: the world's
  std::uint64_t first_row = 0;  // in the arrivals' own table, from 1; 0 if they have none
};

struct Event {
  std::int32_t day;
  Phase phase;
  Batch batch{};  // who arrives, or among whom some depart
};

// Ordered by day, then phase, then the order of scheduling.
class EventQueue {
 public:
  void push(const Event& event) { heap_.push({event, sequence_++}); }
  bool empty() const { return heap_.empty(); }
  bool next_is(std::int32_t day, Phase phase) const {
    return !empty() && heap_.top().event.day == day && heap_.top().event.phase == phase;
  }
  Event pop() {
    const Event event = heap_.top().event;
    heap_.pop();
    return event;
  }

 private:
  struct Entry {
    Event event;
    std::uint64_t sequence;

    bool operator>(const Entry& other) const {
      return std::tie(event.day, event.phase, sequence) >
             std::tie(other.event.day, other.event.phase, other.sequence);
    }
  };

  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap_;
  std::uint64_t sequence_ = 0;
};

}  // namespace srmab
