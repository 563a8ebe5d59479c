#include "records/logs/histories.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <span>
#include <tuple>

#include "support/errors.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Readings = std::span<const Reading>;
constexpr std::uint64_t most_absent_days = 50'000'000;

// Removes and returns the leading readings that have the same key.
template <class Key>
Readings take_group(Readings& readings, Key key) {
  std::size_t count = 1;
  while (count < readings.size() && key(readings[count]) == key(readings.front())) ++count;
  const Readings taken = readings.first(count);
  readings = readings.subspan(count);
  return taken;
}

// Throws or warns if the spacing of the rows suggests that --step or --absent is missing.
void check_spacing(Readings readings, const LogLayout& layout, const std::string& name) {
  std::map<std::int32_t, std::uint64_t> gaps;  // between one person's days with a state
  bool has_zero = false, only_on_calls = layout.action.has_value();
  const Reading* before = nullptr;
  while (!readings.empty()) {
    const Readings day =
        take_group(readings, [](const Reading& r) { return std::pair(r.person, r.day); });
    const auto any = [&](auto test) { return std::any_of(day.begin(), day.end(), test); };
    if (!any([](const Reading& r) { return !std::isnan(r.amount); })) continue;
    has_zero = has_zero || any([](const Reading& r) { return r.amount <= 0; });
    only_on_calls = only_on_calls && any([](const Reading& r) { return r.called; });
    if (before != nullptr && before->person == day.front().person)
      ++gaps[day.front().day - before->day];
    before = &day.front();
  }
  if (gaps.empty() || only_on_calls) return;

  std::int32_t divisor = 0, usual = gaps.begin()->first;
  std::uint64_t total = 0, skipped = 0;
  for (const auto& [gap, count] : gaps) {
    divisor = std::gcd(divisor, gap);
    if (count > gaps.at(usual)) usual = gap;
    total += count;
    skipped += count * static_cast<std::uint64_t>((gap - 1) / layout.step.value_or(1));
  }
  if (!layout.step && divisor > 1 && !layout.absent_is_bad)
    throw BadInput(
        "{}: nobody has a state on two days running, and all are a multiple of {} days apart; give "
        "--step {} to make a step of that many days",
        name, divisor, divisor);
  if (!layout.step && usual > 1 && 4 * gaps.at(usual) > total)
    warn(
        fmt::format("{}: states are most often {} days apart ({} of {}); give --step {} if that is "
                    "the log's step",
                    name, usual, with_commas(gaps.at(usual)), counted(total, "time"), usual));
  if (!has_zero && skipped > 0 && !layout.absent_is_bad)
    warn(
        fmt::format("{}: no state is 0 or bad, and {} between a person's rows are taken as "
                    "unknown; if a row is written only when something happens, give --absent bad",
                    name, counted(skipped, layout.step > 1 ? "step" : "day")));
}

class HistoryWriter {
 public:
  HistoryWriter(const LogLayout& layout, const Log& log) : layout_(layout), log_(log) {}

  std::vector<LogDay> days_of(Readings person) {
    // Visits drift around their due day, and go to the nearest step; daily rows fill fixed steps.
    const bool are_visits =
        std::adjacent_find(person.begin(), person.end(), [&](const Reading& a, const Reading& b) {
          return a.day != b.day && b.day - a.day <= log_.step / 2;
        }) == person.end();
    const std::int32_t first = person.front().day;
    const auto step_of = [&](const Reading& reading) {
      if (!are_visits) return (reading.day - log_.origin) / log_.step;
      return (first - log_.origin) / log_.step + (reading.day - first + log_.step / 2) / log_.step;
    };
    std::vector<LogDay> days;
    while (!person.empty()) {
      const Readings step = take_group(person, step_of);
      const std::int32_t day = step_of(step.front());
      if (layout_.absent_is_bad && !days.empty()) fill_until(day, days);
      days.push_back(summed(day, step));
    }
    return days;
  }

  void report() const {
    const char* unit = log_.step == 1 ? "day" : "step";
    const auto tell = [&](auto say, std::uint64_t count, const char* noun,
                          const std::string& what) {
      if (count > 0) say(fmt::format("{}: took {} {}", log_.name, counted(count, noun), what));
    };
    tell(layout_.good_above ? warn : note, repeats_, layout_.wide ? "cell" : "row",
         "into the sums, though each such row repeats another in every cell");
    tell(note, merged_, unit,
         fmt::format("of {} days as the sum of several days' rows", log_.step));
    tell(note, absent_, unit,
         fmt::format(
             "with no record as bad, between each person's first and last; the longest run is {}",
             with_commas(longest_absence_)));
    if (!layout_.good_above)
      tell(warn, mixed_, unit,
           "with both a 0 and a 1 as good; --good-above sets how many 1s are too few");
    if (!layout_.id)
      tell(warn, shared_, "day",
           "with several rows as one person's; if a file holds several people, give --id");
  }

 private:
  LogDay summed(std::int32_t day, Readings step) {
    double sum = 0;
    std::size_t values = 0;
    bool called = false, is_shared = false;
    for (std::size_t i = 0; i < step.size(); ++i) {
      const bool same_day = i > 0 && step[i].day == step[i - 1].day;
      is_shared = is_shared || same_day;
      repeats_ += same_day && step[i].source == step[i - 1].source ? 1 : 0;
      called = called || step[i].called;
      if (std::isnan(step[i].amount)) continue;
      sum += step[i].amount;
      ++values;
    }
    shared_ += is_shared ? 1 : 0;
    merged_ += step.front().day != step.back().day ? 1 : 0;
    mixed_ += sum > 0 && sum < static_cast<double>(values) ? 1 : 0;
    // The tolerance keeps rounding from putting 0.1 + 0.2 above 0.3.
    const double least = layout_.good_above.value_or(0);
    const bool is_good = sum > least + 1e-12 * std::abs(least);
    return {day, static_cast<std::int8_t>(values == 0 ? -1 : static_cast<int>(is_good)), called};
  }

  void fill_until(std::int32_t day, std::vector<LogDay>& days) {
    const auto run = static_cast<std::uint64_t>(day - days.back().day - 1);
    absent_ += run;
    longest_absence_ = std::max(longest_absence_, run);
    if (absent_ > most_absent_days)
      throw BadInput(
          "{}: --absent bad would add more than the limit of {} days; look for a wrong day near {}",
          log_.name, with_commas(most_absent_days), log_.day_text(day));
    while (days.back().day + 1 < day) days.push_back({days.back().day + 1, 0, false});
  }

  const LogLayout& layout_;
  const Log& log_;
  std::uint64_t repeats_ = 0, merged_ = 0, mixed_ = 0, shared_ = 0, absent_ = 0,
                longest_absence_ = 0;
};

}  // namespace

void write_histories(std::vector<Reading> readings, const LogLayout& layout, Log& log) {
  // Sorting by the amount too makes a day's sum the same in any order of rows.
  const auto key = [](const Reading& r) {
    return std::tuple(r.person, r.day, std::isnan(r.amount) ? 0 : r.amount, r.source);
  };
  std::sort(readings.begin(), readings.end(),
            [&](const Reading& a, const Reading& b) { return key(a) < key(b); });
  check_spacing(readings, layout, log.name);

  log.step = layout.step.value_or(1);
  if (log.step > 1)
    log.origin =
        std::min_element(readings.begin(), readings.end(), [](const Reading& a, const Reading& b) {
          return a.day < b.day;
        })->day;
  HistoryWriter writer(layout, log);
  for (Readings left = readings; !left.empty();) {
    const Readings person = take_group(left, [](const Reading& r) { return r.person; });
    log.people[person.front().person].days = writer.days_of(person);
  }
  writer.report();

  if (const std::size_t idle =
          std::erase_if(log.people, [](const History& person) { return person.days.empty(); });
      idle > 0)
    warn(fmt::format("{}: left out {} with no record on any day", log.name, counted(idle, "id")));
  std::sort(log.people.begin(), log.people.end(),
            [](const History& a, const History& b) { return a.id < b.id; });
}

}  // namespace srmab
