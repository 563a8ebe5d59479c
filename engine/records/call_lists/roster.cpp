#include "records/call_lists/roster.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "records/call_lists/fitted_people.hpp"
#include "records/call_lists/row_tally.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

constexpr std::int32_t year = 365, far_off = 20 * year;

class RosterReader {
 public:
  RosterReader(const CsvTable& table, const CsvTable* fitted, const std::string& today,
               std::optional<std::int32_t> stay)
      : file_(table),
        today_(static_cast<std::int32_t>(table.outside_day(today, "--today"))),
        stay_(stay) {
    if (fitted != nullptr)
      fitted_.emplace(*fitted, today);
    else if (!file_.has_chances())
      throw BadInput(
          "{}: there is no column 'p01_passive'; add the four probabilities, or join "
          "fit's output with --people",
          table.name());
  }

  Roster read() {
    roster_.today = today_;
    for (row_ = 0; row_ < file_.table().rows(); ++row_) read_row();
    impute_mean_chances();
    roster_.assumptions = tally_.lines(file_.table().name());
    return std::move(roster_);
  }

 private:
  void remark(const std::string& text) { tally_.add(text, file_.table().line(row_)); }

  void read_row() {
    Person person{file_.id(row_), {}, 0, 0, {}};
    const auto match = fitted_ ? fitted_->row_of(person.id) : std::nullopt;
    joined_ = fitted_ && match ? &fitted_->file() : nullptr;
    joined_row_ = match.value_or(0);
    if (!read_stay(person)) return;
    if (person.id.empty()) return remark("with no id: left out");
    if (is_repeat(person.id)) return remark("the same as an earlier one: left out");
    const bool has_chances = read_chances(person);
    if (person.end == today_ + 1) {
      ++roster_.last_day;
      return;
    }
    read_history(person);
    if (!person.history.empty() && person.history.back().is_call &&
        person.history.back().day == today_) {
      ++roster_.contacted_today;
      return;
    }
    if (!has_chances) {
      remark("without probabilities: given the others' mean");
      without_chances_.push_back(roster_.people.size());
    }
    roster_.people.push_back(std::move(person));
  }

  // Returns whether the person is here today. Nothing more is read of one who is not.
  bool read_stay(Person& person) {
    std::optional<std::int32_t> end = file_.end(row_);
    if (end && *end <= today_) {
      check_has_left(*end);
      ++roster_.gone;
      return false;
    }
    const auto start = start_of_row();
    if (!start) return false;
    if (*start > today_) {
      ++roster_.not_started;
      return false;
    }
    if (end && *end - today_ > far_off) {
      if (stay_ || *end - *start > limits::lifetime)
        end.reset();
      else
        remark("with an end over 20 years away: taken as written; --stay would replace it");
    }
    if (!end && !stay_)
      remark("with no end: given a horizon of 365 days; --stay sets the length of a stay");
    person.start = *start;
    person.end = end ? *end : stay_ ? *start + *stay_ : today_ + year + 1;
    if (!end && stay_)
      remark(person.end > today_
                 ? "with no end: taken to leave --stay days after the start"
                 : "with no end and a start at least --stay days ago: taken as gone");
    if (person.end <= today_) ++roster_.gone;
    return person.end > today_;
  }

  // An end before the start is a typing error, and someone who started recently may still be here.
  void check_has_left(std::int32_t end) {
    std::optional<std::int32_t> start;
    try {
      start = file_.start(row_);
    } catch (const BadInput&) {
      return;
    }
    if (!start || end >= *start) return;
    if (*start <= today_ && today_ - *start <= year)
      throw file_.error(row_, "end", "is before the start");
    remark("with an end before the start: taken as gone");
  }

  std::optional<std::int32_t> start_of_row() {
    if (const auto start = file_.start(row_)) return start;
    if (const auto start = joined_ != nullptr ? joined_->start(joined_row_) : std::nullopt) {
      remark("with no start: given that of --people");
      return start;
    }
    std::vector<Observation> history;
    file_.add_history(row_, today_, history);
    if (!history.empty()) {
      remark("with no start: taken to start at last_contact or last_seen");
      return std::ranges::min(history, {}, &Observation::day).day;
    }
    remark(file_.has_starts() ? "with no start: left out" : "with no start: taken to start today");
    return file_.has_starts() ? std::nullopt : std::optional(today_);
  }

  // Two stays at once leave the person's belief and horizon in doubt.
  bool is_repeat(std::string_view id) {
    const auto [first, is_new] = current_rows_.emplace(id, row_);
    const CsvTable& table = file_.table();
    for (const std::string& name : is_new ? std::vector<std::string>{} : Roster::columns())
      if (const auto at = table.find(name);
          at && name != "id" && table.cell(row_, *at) != table.cell(first->second, *at))
        throw file_.error(row_, "id",
                          fmt::format("is repeated; its stay on line {} also includes today",
                                      table.line(first->second)));
    return !is_new;
  }

  bool read_chances(Person& person) {
    const auto own = file_.chances(row_);
    const auto fit = joined_ != nullptr ? joined_->chances(joined_row_) : std::nullopt;
    if (fit && own && fit != own)
      remark("with probabilities in both files: those of --people are used");
    if (fitted_ && joined_ == nullptr)
      remark(fitted_->has_one_like(person.id)
                 ? "with an id that --people has only in another case or with other leading zeros: "
                   "not joined"
                 : "with an id that is not in --people");
    const auto p = fit ? fit : own;
    if (!p) return false;
    if ((fit ? *joined_ : file_).assumes_effect())
      remark(
          "with only p01 and p11: the effect of a call is assumed, the same for everyone. The "
          "order shows whose good days would last, and not whom a call helps");
    person.p = *p;
    known_.push_back(*p);
    return true;
  }

  void read_history(Person& person) {
    std::vector<Observation>& history = person.history;
    // The roster's entries are added last, so that they override those of --people on the same day.
    if (joined_ != nullptr) joined_->add_history(joined_row_, today_, history);
    if (file_.add_history(row_, today_, history))
      remark("with a state but not its day: the state is not used");
    if (std::erase_if(history, [&](const Observation& s) { return s.day < person.start; }) > 0)
      remark("with a contact or a state from before the start: that is not used");
    std::ranges::stable_sort(history, {}, [](const Observation& s) {
      return std::tuple(s.day, s.is_call, s.good.has_value());
    });
    for (std::size_t i = history.size(); i-- > 1;)
      if (history[i - 1].day == history[i].day && history[i - 1].is_call)
        history.erase(history.begin() + static_cast<std::ptrdiff_t>(i - 1));
    if (std::ranges::any_of(history, [](const Observation& s) { return !s.good; }))
      remark("with a last_contact but no state: the call is taken as unanswered");
  }

  void impute_mean_chances() {
    if (without_chances_.empty()) return;
    if (known_.empty())
      throw BadInput("{}: nobody who is here today has probabilities{}", file_.table().name(),
                     fitted_ ? "; no id among them is also in " + fitted_->file().table().name()
                             : "; join fit's output with --people");
    std::ranges::sort(known_);  // so that rounding does not depend on the rows' order
    std::array<double, 4> mean{};
    for (std::size_t i = 0; i < mean.size(); ++i) {
      for (const auto& p : known_) mean[i] += p[i];
      mean[i] /= static_cast<double>(known_.size());
    }
    for (const std::size_t place : without_chances_) roster_.people[place].p = mean;
  }

  RosterFile file_;
  std::optional<FittedPeople> fitted_;
  std::int32_t today_;
  std::optional<std::int32_t> stay_;
  std::unordered_map<std::string_view, std::size_t> current_rows_;
  std::size_t row_ = 0, joined_row_ = 0;
  const RosterFile* joined_ = nullptr;  // if the row's id is in it
  std::vector<std::array<double, 4>> known_;
  std::vector<std::size_t> without_chances_;
  RowTally tally_;
  Roster roster_;
};

}  // namespace

std::vector<std::string> Roster::columns() {
  std::vector<std::string> names{"id",        "start",      "end", "last_contact", "last_state",
                                 "last_seen", "seen_state", "p01", "p11"};
  names.insert(names.end(), probability_columns.begin(), probability_columns.end());
  return names;
}

Roster Roster::read(const CsvTable& table, const CsvTable* fitted, const std::string& today,
                    std::optional<std::int32_t> stay) {
  Roster roster = RosterReader(table, fitted, today, stay).read();
  std::sort(roster.people.begin(), roster.people.end(), [](const Person& a, const Person& b) {
    return std::tie(a.start, a.id) < std::tie(b.start, b.id);
  });

  const std::int32_t first = roster.people.empty() ? roster.today : roster.people.front().start;
  roster.today -= first;
  for (Person& person : roster.people) {
    person.start -= first;
    person.end -= first;
    for (Observation& known : person.history) known.day -= first;
  }
  return roster;
}

}  // namespace srmab
