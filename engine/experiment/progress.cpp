#include "experiment/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>

#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::string rough_time(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

Progress::Progress(std::string name, std::uint64_t total)
    : name_(std::move(name)), total_(total), wanted_(!is_quiet() && isatty(STDERR_FILENO) != 0) {}

void Progress::show(std::uint64_t done) {
  if (!wanted_) return;
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  const double share = static_cast<double>(done) / static_cast<double>(total_);
  const std::string left =
      done > 0 ? ", " + rough_time(elapsed.count() * (1 / share - 1)) + " left" : "";
  std::fputs(fmt::format("\r\033[K{:.24}: {} of {} ({:.0f}%){}", printable(name_),
                         with_commas(done), counted(total_, "trial"), std::floor(100 * share), left)
                 .c_str(),
             stderr);
  shown_ = true;
}

void Progress::clear() {
  if (shown_) std::fputs("\r\033[K", stderr);
  shown_ = false;
}

}  // namespace srmab
