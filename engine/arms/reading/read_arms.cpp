#include "arms/reading/read_arms.hpp"

#include <fmt/ranges.h>

#include <set>

#include "arms/reading/pair_rows.hpp"
#include "arms/reading/read_population.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

Names of_all_kinds(Names KindEntry::*keys) {
  Names all;
  for (const KindEntry& kind : known_kinds())
    for (const std::string& key : kind.*keys) number_of(key, all);
  return all;
}

// Only with such costs can every budget be spent.
void check_costs_have_no_gaps(const Fields& fields, const srmab_action_set& actions) {
  const std::span listed(actions.cost, actions.count);
  const std::set<double> costs(listed.begin(), listed.end());
  double expected = 0;
  if (std::all_of(costs.begin(), costs.end(), [&](double cost) { return cost == expected++; }))
    return;
  throw fields.need("budget_rule")
      .error(fmt::format(
          "to spend a budget exactly, the costs must be whole numbers without gaps, such as 0, 1 "
          "and 2; {} {}",
          actions.name != nullptr ? "the model " + in_quotes(actions.name) + " has" : "they are",
          fmt::join(listed, ", ")));
}

}  // namespace

Names ArmsReader::keys() { return of_all_kinds(&KindEntry::keys) + Names{"population"}; }

Names ArmsReader::policy_keys() { return of_all_kinds(&KindEntry::policy_keys) + Names{"sees"}; }

// This comes after the kind's own reading, which may have a better reason to give.
template <class Given>
void ArmsReader::refuse_keys_of_others(const Given& given, Names KindEntry::*keys) const {
  for (const KindEntry& other : known_kinds())
    for (const std::string& key : other.*keys)
      if (const auto value = given.find(key); value && std::ranges::count(kind_.*keys, key) == 0)
        throw value->error(
            fmt::format("this is for {}, and does not go with {}", other.noun, kind_.noun));
}

ArmsReader::ArmsReader(Fields& fields, Inputs& inputs, World& world)
    : reading_{fields, inputs, world},
      kind_(kind_of(fields.value())),
      reader_(kind_.reader(reading_)) {
  Resolved<PopulationPtr> population = read_population(kind_, *reader_, reading_);
  world.arms = reader_->read_kind(std::move(population.value));
  refuse_keys_of_others(fields, &KindEntry::keys);
  if (world.exact_budget)
    for (const srmab_action_set& actions : world.arms->abilities().action_sets)
      check_costs_have_no_gaps(fields, actions);
  if (!population.description.children.empty())
    fields.note("population", std::move(population.description));
  if (reading_.table) pair_rows(*reading_.table, fields, inputs, world);
}

ArmKindPtr ArmsReader::shown_to(PolicyItem policy) {
  if (const auto sees = policy.find("sees"))
    policy.sees_all = sees->one_of({"shown", "all"}) == "all";
  if (policy.sees_all) policy.description.set("sees", Node::string("all"));
  ArmKindPtr arms = reader_->shown_to(policy);
  refuse_keys_of_others(policy, &KindEntry::policy_keys);
  return arms;
}

}  // namespace srmab
