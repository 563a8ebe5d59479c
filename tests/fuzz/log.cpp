#include <algorithm>
#include <cstdlib>

#include "records/logs/log_reader.hpp"
#include "support/gzip.hpp"
#include "support/text.hpp"

namespace {

srmab::LogLayout layout_of(unsigned flags) {
  const auto has = [&](unsigned bit) { return (flags >> bit & 1U) != 0; };
  srmab::LogLayout layout;
  layout.wide = has(0);
  layout.absent_is_bad = has(1);
  if (layout.wide || !has(2)) layout.id = "id";
  if (!layout.wide) layout.day = "day";
  if (!layout.wide && !(layout.absent_is_bad && has(3))) layout.state = "state";
  if (has(3)) layout.action = "call";
  if (has(4)) layout.good = {"taken", "2"};
  if (has(5)) layout.good_above = 4;
  if (has(6)) layout.step = 7;
  layout.missing = {"-99"};
  return layout;
}

bool is_sound(const srmab::History& person) {
  const auto& days = person.days;
  return !days.empty() && std::all_of(days.begin(), days.end(), [](const auto& day) {
    return std::abs(day.state) <= 1;
  }) && std::adjacent_find(days.begin(), days.end(), [](const auto& a, const auto& b) {
          return a.day >= b.day;
        }) == days.end();
}

}  // namespace

// The first byte chooses the flags. The rest is files, with @ between them unless it is gzip.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  if (size == 0) return 0;
  const srmab::LogLayout layout = layout_of(data[0]);
  std::string input(data + 1, data + size);
  if (srmab::is_gzip(input)) input = srmab::gunzip(input, 4096, "l.csv.gz");
  std::vector<srmab::LogFile> files;
  for (const std::string& text : srmab::split(input, '@'))
    files.push_back({{text, "l.csv", layout.expected_columns(), {}}, std::to_string(files.size())});
  if (files.empty()) return 0;
  const srmab::Log log = srmab::log_of(std::move(files), layout);
  if (log.people.empty() || !std::all_of(log.people.begin(), log.people.end(), is_sound))
    std::abort();
  log.day_text(log.people.front().days.back().day);
  return 0;
} catch (const srmab::BadInput&) {
  return 0;
}
