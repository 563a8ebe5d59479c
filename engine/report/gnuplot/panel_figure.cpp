#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "report/gnuplot/curves.hpp"
#include "report/gnuplot/figures.hpp"
#include "report/gnuplot/legend.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// An x axis of names: level if they fit, and otherwise upright.
class NameAxis {
 public:
  NameAxis(const std::vector<Name>& names, double length)
      : slot_(length / static_cast<double>(names.size())) {
    for (const Name& name : names) {
      texts_.emplace_back(name.title, slot_ - 2, 3);
      is_level_ = is_level_ && texts_.back().is_whole();
    }
    for (std::size_t i = 0; i < names.size() && !is_level_; ++i)
      texts_[i] = Lettering(names[i].title, 24 * Lettering::letter_width, 1);
  }

  double height() const {
    double height = 0;
    for (const Lettering& text : texts_)
      height = std::max(height, is_level_ ? text.height() : text.width());
    return height;
  }

  std::string commands() const {
    const auto stride = static_cast<std::size_t>(std::ceil(12 / slot_));
    std::vector<std::string> ticks;
    for (std::size_t i = 0; i < texts_.size(); i += stride)
      ticks.push_back(fmt::format("{} {}", texts_[i].tick_literal(), i));
    return fmt::format("set xrange [-0.5:{}.5]\nset xtics {} ({})\n", texts_.size() - 1,
                       is_level_ ? "norotate" : "rotate by 90 right", joined(ticks, ", "));
  }

 private:
  double slot_;
  bool is_level_ = true;
  std::vector<Lettering> texts_;
};

Scale scale_of(std::span<const Panel> panels, double Mark::*value, double Mark::*error) {
  Scale scale;
  for (const Panel& panel : panels)
    for (const Curve& curve : panel.curves)
      for (const Mark& mark : curve.marks) scale.include(mark.*value, mark.*error);
  return scale;
}

class PanelFigure {
 public:
  PanelFigure(const Chart& chart, const Styles& styles, double width)
      : chart_(chart),
        styles_(styles),
        legend_(chart, styles, width),
        x_label_(axis_label(chart.x_label, chart.log_x), width - 40) {
    const std::size_t panels = chart.panels.size();
    const double least_width =
        std::max(180.0, 60.0 * static_cast<double>(chart.x_names.size() + 1));
    const auto most_columns =
        std::clamp<std::size_t>(static_cast<std::size_t>(width / least_width), 1, panels);
    rows_ = (panels + most_columns - 1) / most_columns;
    columns_ = (panels + rows_ - 1) / rows_;
    plot_height_ =
        std::clamp(0.5 * width / static_cast<double>(columns_), 105.0, rows_ > 2 ? 130.0 : 300.0);
    if (rows_ == 1) plot_height_ = std::max(plot_height_, 170.0);

    grid_left_ = y_label().height() + 2;
    cell_width_ = (width - grid_left_) / static_cast<double>(columns_);
    for (const Panel& panel : chart.panels) {
      beside_ = std::max(beside_, y_ticks(panel).widest() + 12);
      if (!panel.name.title.empty()) above_ = std::max(above_, title(panel).height() + 10);
    }
    if (!chart.x_names.empty()) below_ = NameAxis(chart.x_names, plot_width()).height() + 12;
    drawing_ = {width,
                legend_.height() + static_cast<double>(rows_) * cell_height() + grid_bottom()};
  }

  Drawing draw() && {
    drawing_.commands += "set grid ytics lt 1 lw 0.6 lc rgb '#dddddd'\n";
    legend_.draw(drawing_);
    const double left = grid_left_ + beside_, bottom = grid_bottom() + below_,
                 top = drawing_.height - legend_.height() - above_;
    drawing_.label(
        x_label_,
        std::min((left + drawing_.width - after) / 2, drawing_.width - x_label_.width() / 2),
        3 + x_label_.height() / 2, "center");
    // Turned, its further lines go to the right.
    drawing_.label(y_label(), 9, (bottom + top - y_label().height() + Lettering::line_height) / 2,
                   "center rotate by 90");
    for (std::size_t i = 0; i < chart_.panels.size(); ++i) {
      const std::size_t column = i % columns_, row = i / columns_;
      draw_panel(chart_.panels[i], {left + static_cast<double>(column) * cell_width_,
                                    top - static_cast<double>(row) * cell_height() - plot_height_,
                                    plot_width(), plot_height_});
    }
    return std::move(drawing_);
  }

 private:
  static constexpr double after = 16;

  double plot_width() const { return std::max(20.0, cell_width_ - beside_ - after); }
  double cell_height() const { return above_ + plot_height_ + below_; }
  double grid_bottom() const { return x_label_.height() + 3; }
  Lettering title(const Panel& panel) const { return {panel.name.title, cell_width_ - 4, 6}; }
  Lettering y_label() const {
    return {axis_label(chart_.y_label, chart_.log_y),
            static_cast<double>(rows_) * plot_height_ + 45};
  }

  Ticks y_ticks(const Panel& panel) const {
    const Scale scale = scale_of(chart_.shares_y ? std::span(chart_.panels) : std::span(&panel, 1),
                                 &Mark::y, &Mark::error);
    return chart_.log_y ? scale.logarithmic(plot_height_, true)
                        : scale.linear(plot_height_, true, false);
  }

  void draw_panel(const Panel& panel, const Box& box) {
    const Scale xs = scale_of({&panel, 1}, &Mark::x, &Mark::x_error);
    const Frame frame{box,
                      chart_.kind == Chart::Kind::paths ? xs.linear(box.width, false, false)
                                                        : xs.at_values(box.width, chart_.log_x),
                      y_ticks(panel)};
    drawing_.place(box);
    drawing_.commands += chart_.x_names.empty() ? frame.x.commands("x")
                                                : NameAxis(chart_.x_names, box.width).commands();
    drawing_.commands += frame.y.commands("y") + "set ytics right\n";
    const Lettering heading = title(panel);
    drawing_.label(heading,
                   std::min(box.left + box.width / 2, box.right() + after - heading.width() / 2),
                   box.top() + 4 + heading.height() / 2, "center");
    plot_curves(drawing_, chart_, styles_, panel, frame);
  }

  const Chart& chart_;
  const Styles& styles_;
  Legend legend_;
  Lettering x_label_;
  std::size_t rows_, columns_;
  double plot_height_, grid_left_, cell_width_;
  double beside_ = 0, above_ = 10, below_ = 27;  // the margins of a cell
  Drawing drawing_;
};

}  // namespace

Drawing draw_panels(const Chart& chart, const Styles& styles, double width) {
  return PanelFigure(chart, styles, width).draw();
}

}  // namespace srmab
