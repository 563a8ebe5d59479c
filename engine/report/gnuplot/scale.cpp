#include "report/gnuplot/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "report/gnuplot/gnuplot_text.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::string tick_text(double value) {
  const double size = std::abs(value);
  if (size >= 1e4 && size < 1e8 && value == std::floor(value))
    return (value < 0 ? "-" : "") + with_commas(static_cast<std::uint64_t>(size));
  return fmt::format("{:.8g}", value);
}

// 1, 2 or 5 times a power of ten.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5})
    if (factor * power >= least) return factor * power;
  return 10 * power;
}

bool have_room(const Ticks& ticks, double length, bool upright) {
  const double needed =
      upright ? 1.4 * Lettering::line_height : ticks.widest() + Lettering::letter_width;
  for (std::size_t i = 1; i < ticks.values.size(); ++i)
    if ((ticks.share(ticks.values[i]) - ticks.share(ticks.values[i - 1])) * length < needed)
      return false;
  return true;
}

}  // namespace

double Ticks::widest() const {
  std::size_t letters = 0;
  for (const double value : values) letters = std::max(letters, tick_text(value).size());
  return static_cast<double>(letters) * Lettering::letter_width;
}

double Ticks::share(double value) const {
  return is_log ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

std::string Ticks::commands(const std::string& axis) const {
  std::vector<std::string> named;
  named.reserve(values.size());
  for (const double value : values)
    named.push_back(fmt::format("'{}' {:.15e}", tick_text(value), value));
  return fmt::format(
      "unset logscale {0}\nset {0}range [{2:.15e}:{3:.15e}]\n{1}set {0}tics norotate center "
      "({4})\n",
      axis, is_log ? "set logscale " + axis + "\n" : "", low, high, joined(named, ", "));
}

void Scale::include(double value, double error) {
  values_.insert(value);
  if (!std::isfinite(error)) error = 0;
  low_ = std::min(low_, value - error);
  high_ = std::max(high_, value + error);
}

Ticks Scale::linear(double length, bool upright, bool from_zero) const {
  double low = from_zero ? std::min(0.0, low_) : low_,
         high = from_zero ? std::max(0.0, high_) : high_;
  const double size = std::max(std::abs(low), std::abs(high));
  const double margin = high - low > 1e-5 * size ? (high - low) / 25 : size > 0 ? size / 20 : 1;
  if (!from_zero || low != 0) low -= margin;
  high += margin;

  Ticks ticks{false, low, high, {}};
  double step = round_step((high - low) / 8);
  do {
    ticks.values.clear();
    for (auto i = static_cast<std::int64_t>(std::ceil(low / step));
         static_cast<double>(i) * step <= high; ++i)
      ticks.values.push_back(static_cast<double>(i) * step);
    step = round_step(1.5 * step);
  } while (!have_room(ticks, length, upright));
  if (ticks.values.empty()) ticks.values = {low_};
  return ticks;
}

Ticks Scale::logarithmic(double length, bool upright) const {
  const int first = static_cast<int>(std::floor(std::log10(low_ / 1.1))),
            last = static_cast<int>(std::ceil(std::log10(high_ * 1.1)));
  Ticks ticks{true, std::pow(10, first), std::pow(10, last), {}};
  for (int stride = 1; stride == 1 || !have_room(ticks, length, upright); ++stride) {
    ticks.values.clear();
    for (int power = first; power <= last; power += stride)
      ticks.values.push_back(std::pow(10, power));
  }
  return ticks;
}

Ticks Scale::at_values(double length, bool is_log) const {
  constexpr std::size_t most_ticks = 12;
  const auto is_round = [](double value) {
    return parse_real(fmt::format("{:.4g}", value)) == value;
  };
  if (values_.size() < 2 || values_.size() > most_ticks ||
      !std::all_of(values_.begin(), values_.end(), is_round))
    return is_log ? logarithmic(length, false) : linear(length, false, false);

  const double margin = is_log ? std::pow(high_ / low_, 0.05) : (high_ - low_) / 20;
  Ticks ticks{
      is_log, is_log ? low_ / margin : low_ - margin, is_log ? high_ * margin : high_ + margin, {}};
  for (const double value : values_) {
    ticks.values.push_back(value);
    if (have_room(ticks, length, false)) continue;
    // Uneven ticks would pass a linear axis off as something else.
    if (!is_log) return linear(length, false, false);
    ticks.values.pop_back();
  }
  return ticks;
}

}  // namespace srmab
