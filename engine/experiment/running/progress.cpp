#include "experiment/running/progress.hpp"

#include <fmt/format.h>

#include <cmath>

#include "support/text.hpp"

namespace srmab {
namespace {

std::string rough_time(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

std::optional<std::string> Progress::next_line(std::uint64_t done) {
  if (Clock::now() - last_ < std::chrono::milliseconds(190)) return std::nullopt;
  last_ = Clock::now();
  const std::chrono::duration<double> elapsed = last_ - start_;
  const double share = static_cast<double>(done) / static_cast<double>(total_);
  const std::string left =
      done > 0 ? ", " + rough_time(elapsed.count() * (1 / share - 1)) + " left" : "";
  return fmt::format("{:.24}: {} of {} ({:.0f}%){}", printable(name_), with_commas(done),
                     counted(total_, "trial"), std::floor(100 * share), left);
}

}  // namespace srmab
