#include "report/charts/sweep_layout.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

bool is_quantity(const Axis& axis) {
  std::set<double> values;
  for (const auto& step : axis.steps) {
    const auto value = parse_real(step.front());
    if (!value || !values.insert(*value).second) return false;
  }
  return true;
}

const Axis* longest_axis(const std::vector<Axis>& axes, SweepLayout::Names names) {
  const auto merit = [](const Axis& axis) {
    return std::pair(is_quantity(axis), axis.steps.size());
  };
  const Axis* best = nullptr;
  for (const Axis& axis : axes)
    if (axis.steps.size() > 1 && (names == SweepLayout::Names::along_x || is_quantity(axis)) &&
        (best == nullptr || merit(axis) > merit(*best)))
      best = &axis;
  return best;
}

// A log scale changes a curve's shape, so it is chosen only where a linear one would be unreadable.
bool takes_log_scale(const Axis& axis, ReportOptions::XScale wish) {
  std::vector<double> values(axis.steps.size());
  std::ranges::transform(axis.steps, values.begin(),
                         [](const auto& step) { return parse_real(step.front()).value_or(0); });
  std::ranges::sort(values);
  if (wish == ReportOptions::XScale::log && values.front() <= 0)
    throw BadInput("--log-x: {} is swept to {}, and a log scale holds only positive numbers",
                   in_quotes(axis.keys.front()), values.front());
  if (wish != ReportOptions::XScale::automatic) return wish == ReportOptions::XScale::log;
  return values.front() > 0 && values.back() >= 100 * values.front() &&
         values[values.size() / 2] < values.back() / 3;
}

}  // namespace

SweepLayout::SweepLayout(const Findings& findings, Names names)
    : x_axis_(longest_axis(findings.manifest.axes, names)) {
  const Manifest& manifest = findings.manifest;
  if (x_axis_ != nullptr) {
    x_label_ = findings.titles.of_axis(*x_axis_);
    if (is_quantity(*x_axis_))
      log_x_ = takes_log_scale(*x_axis_, findings.options.x_scale);
    else
      for (const auto& step : x_axis_->steps)
        x_names_.push_back(
            {joined(step, ", "), findings.titles.of_step(*x_axis_, x_names_.size())});
  }

  std::map<std::vector<std::size_t>, std::size_t> panel_of;
  for (std::size_t point = 0; point < manifest.points.size(); ++point) {
    std::vector<std::size_t> steps = steps_at(manifest.axes, point);
    std::vector<std::string> keys, titles;
    double x = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Axis& axis = manifest.axes[i];
      if (&axis == x_axis_) {
        const std::size_t step = std::exchange(steps[i], 0);
        x = x_names_.empty() ? parse_real(axis.steps[step].front()).value_or(0)
                             : static_cast<double>(step);
      } else {
        keys.push_back(point_title({{axis.keys, {axis.steps[steps[i]]}}}, 0));
        titles.push_back(findings.titles.of_setting(axis, steps[i]));
      }
    }
    const auto [panel, is_new] = panel_of.emplace(steps, blank_panels_.size());
    if (is_new) blank_panels_.push_back({{joined(keys, ", "), joined(titles, "\n")}, {}});
    places_.push_back({point, panel->second, x});
  }
  std::ranges::stable_sort(places_, {}, &Place::x);
}

std::vector<Panel> SweepLayout::panels(const Add& add) const {
  std::vector<Panel> panels = blank_panels_;
  for (const Place& place : places_) add(place.point, panels[place.panel], place.x);
  std::erase_if(panels, [](const Panel& panel) { return panel.curves.empty(); });
  return panels;
}

void SweepLayout::set_x(Chart& chart) const {
  if (x_axis_ == nullptr) return;
  chart.kind = Chart::Kind::lines;
  chart.x_label = x_label_;
  chart.log_x = log_x_;
  chart.x_names = x_names_;
}

}  // namespace srmab
