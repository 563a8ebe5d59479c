#include "report/charts/number_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "report/charts/sweep_layout.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_numbers = 8, most_groups = 12, most_number_panels = 12;

constexpr const char* mean_of_number =
    "The mean over the trials that have a value. Error bars are one standard error.";

template <class Item>
void keep_first(std::size_t most, std::vector<Item>& items, const char* what, Chart& chart) {
  if (items.size() <= most) return;
  chart.caption += fmt::format(" Only the first {} of {} {} are drawn; measures.csv has all.", most,
                               items.size(), what);
  items.resize(most);
}

// A name may be any text, and a file's may not.
std::string plain_stem(const std::string& name) {
  std::string stem = lowercase(name.substr(0, 40));
  std::ranges::replace_if(
      stem, [](char c) { return !is_letter(c) && !is_digit(c); }, '_');
  return stem;
}

class NumberCharts {
 public:
  explicit NumberCharts(const Findings& findings)
      : findings_(findings),
        titles_(findings.titles),
        sweep_(findings, SweepLayout::Names::along_x),
        quantities_(findings, SweepLayout::Names::in_panels) {}

  Chart by_policy(const std::string& name) const {
    const std::string title = titles_.of_key(name);
    Chart chart("measure-" + plain_stem(name), Chart::Kind::dots, title + " by policy", title,
                mean_of_number);
    sweep_.set_x(chart);
    chart.panels = along(sweep_, name, "");
    return chart;
  }

  Chart against_metric(const std::string& name) const {
    const std::string word = findings_.metric.is_benefit() ? "Benefit" : findings_.metric_word();
    Chart chart("tradeoff-" + plain_stem(name), Chart::Kind::paths,
                word + " against " + titles_.of_key(name), findings_.metric_name(),
                "Error bars are one standard error, each way." + findings_.not_compared());
    chart.x_label = titles_.of_key(name);
    const Axis* axis = quantities_.x_axis();
    if (axis != nullptr) chart.legend_note = "along a curve: " + titles_.of_axis(*axis);
    chart.panels = quantities_.panels([&](std::size_t point, Panel& panel, double swept) {
      for (const auto& policy : findings_.compared(point)) {
        const Moments &metric = policy.summary.metric.own, number = policy.summary.numbers.of(name);
        panel.append(policy.label,
                     {number.mean(), metric.mean(), metric.standard_error(),
                      number.standard_error(), axis != nullptr ? fmt::format("{}", swept) : ""});
      }
    });
    return chart;
  }

  // Along a sweep of numbers each group has a panel. Otherwise the groups stand along x.
  Chart by_group(const std::string& name) const {
    const std::string title = titles_.of_key(name);
    Chart chart("groups-" + plain_stem(name), Chart::Kind::lines, title + " by group", title,
                mean_of_number);
    std::vector<std::string> groups = groups_with(name);
    keep_first(most_groups, groups, "groups", chart);
    if (quantities_.x_axis() != nullptr) {
      quantities_.set_x(chart);
      chart.shares_y = true;
      for (const std::string& group : groups)
        for (Panel& panel : along(quantities_, name, group)) {
          const Name others = std::exchange(
              panel.name,
              {"group=" + group, titles_.of_key("group") + " = " + titles_.of_label(group)});
          if (!others.key.empty())
            panel.name = {panel.name.key + ", " + others.key,
                          panel.name.title + "\n" + others.title};
          chart.panels.push_back(std::move(panel));
        }
      return chart;
    }
    chart.x_label = titles_.of_key("group");
    for (const std::string& group : groups)
      chart.x_names.push_back({group, titles_.of_label(group)});
    chart.panels = quantities_.panels([&](std::size_t point, Panel& panel, double) {
      for (const auto& policy : findings_.shown(point))
        for (std::size_t i = 0; i < groups.size(); ++i)
          panel.add(policy.label, mean_and_error(static_cast<double>(i),
                                                 policy.summary.numbers.of(name, groups[i])));
    });
    return chart;
  }

 private:
  std::vector<Panel> along(const SweepLayout& layout, const std::string& name,
                           const std::string& group) const {
    return layout.panels([&](std::size_t point, Panel& panel, double x) {
      for (const auto& policy : findings_.shown(point))
        panel.add(policy.label, mean_and_error(x, policy.summary.numbers.of(name, group)));
    });
  }

  std::vector<std::string> groups_with(const std::string& name) const {
    std::vector<std::string> groups;
    std::set<std::string> seen{""};
    for (std::size_t point = 0; point < findings_.summaries.size(); ++point)
      for (const auto& policy : findings_.shown(point))
        for (const NumberSummaries::Entry& number : policy.summary.numbers.entries())
          if (number.name == name && seen.insert(number.group).second)
            groups.push_back(number.group);
    return groups;
  }

  const Findings& findings_;
  const Titles& titles_;
  SweepLayout sweep_, quantities_;
};

}  // namespace

std::vector<Chart> number_charts(const Findings& findings, std::vector<std::string>& left_out) {
  NumberNames names(findings.summaries);
  // The metric has its own charts.
  if (findings.metric.is_named_number()) std::erase(names.of_trials, findings.metric.name);
  for (const auto& [list, kind] : {std::pair{&names.of_trials, "whole-trial numbers"},
                                   {&names.of_groups, "numbers for each group"}}) {
    if (list->size() <= most_numbers) continue;
    left_out.push_back(
        fmt::format("Only the first {} of {} {} are drawn, up to {}; measures.csv has all.",
                    most_numbers, list->size(), kind, in_quotes((*list)[most_numbers - 1])));
    list->resize(most_numbers);
  }

  const NumberCharts maker(findings);
  std::vector<Chart> charts;
  for (const std::string& name : names.of_trials)
    charts.insert(charts.end(), {maker.by_policy(name), maker.against_metric(name)});
  for (const std::string& name : names.of_groups) charts.push_back(maker.by_group(name));

  std::map<std::string, int> uses;
  for (Chart& chart : charts) {
    keep_first(most_number_panels, chart.panels, "panels", chart);
    if (const int use = ++uses[chart.file_stem]; use > 1)
      chart.file_stem += fmt::format("-{}", use);
  }
  return charts;
}

}  // namespace srmab
