#include "results/summaries/numbers.hpp"

namespace srmab {

void NumberSummaries::add(const std::vector<NamedNumber>& of_trial) {
  for (const NamedNumber& number : of_trial) {
    const auto [place, is_new] = places_.try_emplace({number.name, number.group}, entries_.size());
    if (is_new) entries_.push_back({number.name, number.group, {}});
    if (!std::isnan(number.value)) entries_[place->second].values.add(number.value);
  }
}

Moments NumberSummaries::of(const std::string& name, const std::string& group) const {
  const auto place = places_.find({name, group});
  return place != places_.end() ? entries_[place->second].values : Moments();
}

}  // namespace srmab
