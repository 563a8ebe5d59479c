#pragma once

#include <string>
#include <vector>

namespace srmab {

// The distinct warnings of many trials, in the order met. A policy that words each trial's anew
// fills only its own share.
class Warnings {
 public:
  static constexpr std::size_t most_for_a_label = 10;

  void add(const std::string& label, const std::string& text);
  void add(const Warnings& others);

  // Each text once, made printable, as in "exact, linear: the text".
  std::vector<std::string> lines() const;

 private:
  struct Giver {
    std::string label;
    std::vector<std::string> texts;
    bool has_more = false;
  };

  Giver& giver(const std::string& label);

  std::vector<Giver> givers_;
};

}  // namespace srmab
