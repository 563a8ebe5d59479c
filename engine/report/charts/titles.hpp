#pragma once

#include <set>
#include <string>
#include <vector>

#include "results/axis.hpp"

namespace srmab {

// What things are called in figures and in summary.tex: the user's words, or else ours.
class Titles {
 public:
  // Each is KEY=TEXT.
  explicit Titles(std::vector<std::string> given);

  std::string of(const std::string& key, const std::string& fallback) const;
  // A policy, a group or a swept value.
  std::string of_label(const std::string& label) const { return of(label, label); }
  // A swept key or a named number.
  std::string of_key(const std::string& key) const;

  // An axis goes by its first key alone, if that tells its steps apart.
  std::string of_axis(const Axis& axis) const;
  std::string of_step(const Axis& axis, std::size_t step) const;
  // "lifetime (days) = 5"
  std::string of_setting(const Axis& axis, std::size_t step) const;
  std::string of_point(const std::vector<Axis>& axes, std::size_t point) const;
  // Sentences that name the keys which `of_axis` leaves out.
  std::string of_hidden_keys(const std::vector<Axis>& axes) const;

  // Throws BadInput for a title whose key was never asked for.
  void check_all_used() const;

 private:
  std::vector<std::string> given_;
  mutable std::set<std::string> asked_;
};

}  // namespace srmab
