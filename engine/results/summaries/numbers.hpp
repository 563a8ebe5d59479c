#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "outcome/outcome.hpp"
#include "results/summaries/statistics.hpp"

namespace srmab {

// One policy's named numbers, each over the trials in which it has a value.
class NumberSummaries {
 public:
  struct Entry {
    std::string name, group;
    Moments values;
  };

  void add(const std::vector<NamedNumber>& of_trial);

  // In the order in which the trials first gave them.
  const std::vector<Entry>& entries() const { return entries_; }
  // Of no trials, if there is no such number.
  Moments of(const std::string& name, const std::string& group = "") const;

 private:
  std::vector<Entry> entries_;
  std::map<std::pair<std::string, std::string>, std::size_t> places_;
};

}  // namespace srmab
