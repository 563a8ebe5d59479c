#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>

namespace srmab {

// What holds for tabular models however they are written, with a tally over all that are read.
class ModelChecks {
 public:
  // Call this before allocating a model. Throws BadInput past the limit on entries.
  void make_room(std::size_t states, std::size_t actions);

  // Rescales chances that miss a sum of 1 by rounding, with one warning for each `source`, and
  // throws BadInput if they miss it by more. `place` starts either message.
  void make_sum_one(std::span<double> chances, const std::string& source,
                    const std::function<std::string()>& place);

 private:
  std::size_t entries_ = 0;
  std::set<std::string> warned_of_;
};

}  // namespace srmab
