#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace srmab {

// How far a run is, as one line.
class Progress {
 public:
  Progress(std::string name, std::uint64_t total) : name_(std::move(name)), total_(total) {}

  // Nothing if it is too soon after the last.
  std::optional<std::string> next_line(std::uint64_t done);

 private:
  using Clock = std::chrono::steady_clock;

  std::string name_;
  std::uint64_t total_;
  Clock::time_point start_ = Clock::now(), last_ = start_;
};

}  // namespace srmab
