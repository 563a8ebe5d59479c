#include "report/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

#include "report/gnuplot_text.hpp"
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

}  // namespace

double Ticks::widest() const {
  std::size_t letters = 0;
  for (const double value : values) letters = std::max(letters, tick_text(value).size());
  return static_cast<double>(letters) * Lettering::letter_width;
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
  if (std::isnan(error)) error = 0;
  low_ = std::min(low_, value - error);
  high_ = std::max(high_, value + error);
}

bool Scale::is_geometric() const {
  const double median = *std::next(values_.begin(), std::ssize(values_) / 2);
  return low_ > 0 && high_ >= 20 * low_ && median < high_ / 3;
}

Ticks Scale::linear(double length, bool upright, bool from_zero) const {
  double low = from_zero ? std::min(0.0, low_) : low_,
         high = from_zero ? std::max(0.0, high_) : high_;
  const double size = std::max(std::abs(low), std::abs(high));
  const double margin = high - low > 1e-5 * size ? (high - low) / 25 : size > 0 ? size / 20 : 1;
  if (!from_zero || low != 0) low -= margin;
  high += margin;

  const double step = round_step((high - low) *
                                 (upright                     ? 32
                                  : size >= 1e4 || size < 0.1 ? 85
                                                              : 55) /
                                 length);
  std::vector<double> ticks;
  for (auto i = static_cast<std::int64_t>(std::ceil(low / step));
       static_cast<double>(i) * step <= high; ++i)
    ticks.push_back(static_cast<double>(i) * step);
  if (ticks.empty()) ticks = {low_};
  return {false, low, high, ticks};
}

Ticks Scale::logarithmic() const {
  const int first = static_cast<int>(std::floor(std::log10(low_ / 1.1))),
            last = static_cast<int>(std::ceil(std::log10(high_ * 1.1)));
  std::vector<double> ticks;
  for (int power = first; power <= last; power += (last - first) / 7 + 1)
    ticks.push_back(std::pow(10, power));
  return {true, std::pow(10, first), std::pow(10, last), ticks};
}

Ticks Scale::at_values(double length) const {
  constexpr std::size_t most_ticks = 12;
  const auto is_round = [](double value) {
    return parse_real(fmt::format("{:.4g}", value)) == value;
  };
  const bool is_log = is_geometric();
  if (values_.size() < 2 || values_.size() > most_ticks ||
      !std::all_of(values_.begin(), values_.end(), is_round))
    return is_log ? logarithmic() : linear(length, false, false);

  const auto place = [&](double value) { return is_log ? std::log(value) : value; };
  const double span = place(high_) - place(low_), margin = span / 20;
  std::vector<double> ticks;
  double free_from = -std::numeric_limits<double>::infinity();
  for (const double value : values_) {
    const double middle = (place(value) - place(low_)) / span * length / 1.1;
    const double half =
        static_cast<double>(tick_text(value).size() + 1) * Lettering::letter_width / 2;
    if (middle - half < free_from) continue;
    ticks.push_back(value);
    free_from = middle + half;
  }
  if (is_log) return {true, low_ / std::exp(margin), high_ * std::exp(margin), ticks};
  return {false, low_ - margin, high_ + margin, ticks};
}

}  // namespace srmab
