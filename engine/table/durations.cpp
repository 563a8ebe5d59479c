#include "table/durations.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::string_view amount_characters = "0123456789.,";

std::optional<double> seconds_in_unit(std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, double>, 7> units{{{"days", 86'400},
                                                                      {"hours", 3600},
                                                                      {"hrs", 3600},
                                                                      {"minutes", 60},
                                                                      {"mins", 60},
                                                                      {"seconds", 1},
                                                                      {"secs", 1}}};
  if (unit == "ms") return 1e-3;
  for (const auto& [name, seconds] : units)
    if (!unit.empty() && name.starts_with(unit)) return seconds;
  return std::nullopt;
}

std::optional<double> parse_amount(std::string_view text) {
  if (text.find_first_not_of(amount_characters) != std::string_view::npos) return std::nullopt;
  return parse_real(replaced(text, ",", "."));
}

std::optional<double> seconds_on_clock(std::string_view text) {
  const std::vector<std::string> fields = split(text, ':');
  if (fields.size() > 3) return std::nullopt;
  double seconds = 0, unit = 3600;
  for (const std::string& field : fields) {
    const auto amount = parse_amount(field);
    if (!amount || (unit < 3600 && *amount >= 60)) return std::nullopt;
    // 45:10.5 is minutes and seconds, which nothing else in the cell would tell.
    if (unit > 1 && !std::all_of(field.begin(), field.end(), is_digit)) return std::nullopt;
    seconds += *amount * unit;
    unit /= 60;
  }
  return seconds;
}

}  // namespace

std::optional<double> parse_duration(std::string_view cell) {
  if (cell.size() > 64) return std::nullopt;
  std::string plain = lowercase(cell);
  if (plain.starts_with('p')) {  // ISO 8601, where an M before the T is months
    if (plain.find('m') < plain.find('t')) return std::nullopt;
    plain = replaced(plain.substr(1), "t", "");
  }
  if (plain.empty()) return std::nullopt;
  double seconds = 0;
  for (std::string_view text = plain; !text.empty();) {
    const auto take_while = [&](std::string_view characters) {
      const std::string_view run = text.substr(0, text.find_first_not_of(characters));
      text.remove_prefix(run.size());
      return run;
    };
    if (text.find(':') != std::string_view::npos)
      if (const auto clock = seconds_on_clock(text)) return (seconds + *clock) / 3600;
    const std::string_view digits = take_while(amount_characters);
    take_while(" ");
    const auto amount = parse_amount(digits),
               unit = seconds_in_unit(take_while("abcdefghijklmnopqrstuvwxyz"));
    // The comma of 1,234 min could be either mark.
    if (!amount || !unit || (digits.size() > 4 && digits[digits.size() - 4] == ','))
      return std::nullopt;
    seconds += *amount * *unit;
    take_while(", ");
  }
  return seconds / 3600;
}

}  // namespace srmab
