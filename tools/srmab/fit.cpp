#include <algorithm>
#include <cmath>

#include "log_options.hpp"
#include "records/beta_prior.hpp"
#include "support/files.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/csv_writer.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

// One column of estimates.
struct Estimate {
  std::string name;
  std::vector<Tries> tries;  // a person each
  BetaPrior prior;

  double of(std::size_t person) const {
    return std::clamp(std::round(prior.estimate(tries[person]) * 1e6), 1.0, 1e6 - 1) / 1e6;
  }
};

std::vector<Estimate> estimates_for(const std::vector<PersonCounts>& people, bool by_action) {
  std::vector<Estimate> estimates;
  const auto add = [&](const std::string& name, auto pick) {
    std::vector<Tries> tries(people.size());
    std::transform(people.begin(), people.end(), tries.begin(), pick);
    estimates.push_back({name, tries, BetaPrior::fit(tries)});
  };
  add("p01", [](const PersonCounts& person) { return person.from(0); });
  add("p11", [](const PersonCounts& person) { return person.from(1); });
  for (std::size_t i = 0; i < probability_columns.size() && by_action; ++i)
    add(probability_columns[i],
        [i](const PersonCounts& person) { return person.tries[i / 2][i % 2]; });
  return estimates;
}

std::uint64_t total_transitions(const Estimate& estimate) {
  std::uint64_t total = 0;
  for (const Tries& tries : estimate.tries) total += tries.total();
  return total;
}

void explain(const Estimate& estimate) {
  constexpr std::uint64_t enough_in_all = 30, enough_each = 5;
  const std::uint64_t total = total_transitions(estimate);
  const auto thin = static_cast<std::size_t>(
      std::count_if(estimate.tries.begin(), estimate.tries.end(),
                    [](const Tries& tries) { return tries.total() < enough_each; }));
  note(fmt::format("{}: {}; the prior has mean {:.3f} and counts for {:.1f} transitions",
                   estimate.name, counted(total, "transition"), estimate.prior.mean,
                   estimate.prior.strength));
  if (total < enough_in_all)
    warn(fmt::format("the data are too thin for {}: with {} in all, even its average is a guess",
                     estimate.name, counted(total, "transition")));
  else if (2 * thin > estimate.tries.size())
    warn(fmt::format(
        "the data are too thin to tell people apart in {}: {} of {} have fewer than {} "
        "transitions, and get nearly the average",
        estimate.name, with_commas(thin), with_commas(estimate.tries.size()), enough_each));
}

void fit(const Arguments& arguments) {
  const Log log = read_log(arguments);
  const std::vector<PersonCounts> people = count_transitions(log);
  const std::vector<Estimate> estimates = estimates_for(people, log.has_calls);
  if (total_transitions(estimates[0]) + total_transitions(estimates[1]) == 0)
    warn(log.name +
         ": nobody has a state on two days running, so there is nothing to estimate from");

  CsvWriter csv(write_output);
  csv.texts({"id", "n00", "n01", "n10", "n11"});
  for (const Estimate& estimate : estimates) {
    explain(estimate);
    csv.text(estimate.name);
  }
  csv.end_row();
  for (std::size_t i = 0; i < people.size(); ++i) {
    csv.text(people[i].id);
    for (const std::size_t state : {0U, 1U})
      csv.whole(people[i].from(state).to_bad).whole(people[i].from(state).to_good);
    for (const Estimate& estimate : estimates) csv.real(estimate.of(i));
    csv.end_row();
  }
  csv.flush();
}

}  // namespace

Command fit_command() {
  return {"fit",
          "LOG.csv... --id COL --day COL --state COL [OPTIONS]",
          "Estimates each person's transition probabilities from a log.\nIts output serves as a "
          "table population.",
          1,
          SIZE_MAX,
          log_options() + Options{{"quiet", "", "shows no notes"}},
          fit};
}

}  // namespace srmab
