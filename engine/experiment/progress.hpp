#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace srmab {

// One line that rewrites itself. It shows only on a terminal.
class Progress {
 public:
  Progress(std::string name, std::uint64_t total);

  void show(std::uint64_t done);
  void clear();

 private:
  std::string name_;
  std::uint64_t total_;
  bool wanted_, shown_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace srmab
