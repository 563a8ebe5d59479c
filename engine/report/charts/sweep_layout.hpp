#pragma once

#include <functional>
#include <string>
#include <vector>

#include "report/charts/chart.hpp"
#include "report/charts/findings.hpp"

namespace srmab {

// Where each point goes: the longest axis of numbers runs along x, and the others make panels.
class SweepLayout {
 public:
  // Whether an axis of names may run along x, if there is none of numbers.
  enum class Names { along_x, in_panels };

  SweepLayout(const Findings& findings, Names names);

  // Null if no axis does.
  const Axis* x_axis() const { return x_axis_; }

  // `add(point, panel, x)` adds a point's marks, and is called in order of x. Empty panels go.
  using Add = std::function<void(std::size_t point, Panel& panel, double x)>;
  std::vector<Panel> panels(const Add& add) const;
  // Makes the chart one of curves along the sweep, if there is one.
  void set_x(Chart& chart) const;

 private:
  struct Place {
    std::size_t point, panel;
    double x;
  };

  const Axis* x_axis_ = nullptr;
  std::string x_label_;
  bool log_x_ = false;
  std::vector<Name> x_names_;
  std::vector<Panel> blank_panels_;
  std::vector<Place> places_;
};

}  // namespace srmab
