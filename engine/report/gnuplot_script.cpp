// Margins are worked out from the texts, since gnuplot's own clip long labels. Lengths are in
// pixels of the SVG, 96 to the PDF's inch.
#include "report/gnuplot_script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/gnuplot_text.hpp"
#include "report/scale.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Styles = std::map<std::string, Style>;

constexpr double widest_label = 210;

constexpr const char* common_settings = R"(set encoding utf8
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.6
set errorbars 0.8 dt solid
unset key
)";

struct Box {
  double left, bottom, width, height;
};

struct Drawing {
  double width = 0, height = 0;
  std::string data, commands;

  void place(const Box& box) {
    commands += fmt::format(
        "set lmargin at screen {:f}\nset rmargin at screen {:f}\nset bmargin at screen {:f}\nset "
        "tmargin at screen {:f}\n",
        box.left / width, (box.left + box.width) / width, box.bottom / height,
        (box.bottom + box.height) / height);
  }

  // Centred on y, though gnuplot hangs further lines below the first.
  void label(const Lettering& text, double x, double y, const char* options) {
    commands +=
        fmt::format("set label {} at screen {:f}, screen {:f} {}\n", text.literal(), x / width,
                    (y + (text.height() - Lettering::line_height) / 2) / height, options);
  }

  // Returns the name of the data block.
  std::string add_data(const std::vector<Mark>& marks) {
    std::string name = fmt::format("$data{}", data.size());
    data += name + " << END\n";
    for (const Mark& mark : marks)
      data += fmt::format("{} {} {} {}\n", mark.x, mark.y, std::fmax(mark.error, 0),
                          std::fmax(mark.x_error, 0));
    data += "END\n";
    return name;
  }

  void plot(const std::vector<std::string>& parts) {
    commands += "plot " + joined(parts, ", \\\n  ") + "\nunset label\nunset arrow\n";
  }
};

std::string look(const Style& style) {
  return fmt::format("lc rgb '{}' lw 1.4 pt {} ps size", style.colour, style.marker);
}

bool has_errors(const Curve& curve) {
  return std::any_of(curve.marks.begin(), curve.marks.end(),
                     [](const Mark& mark) { return mark.error > 0; });
}

// A row for each curve, named at the left.
Drawing draw_rows(const Chart& chart, const Styles& styles) {
  const Panel& panel = chart.panels.front();
  const bool bars = chart.kind == Chart::Kind::bars;
  double names_width = 0, row_height = 28;
  Scale values;
  for (const Curve& curve : panel.curves) {
    const Lettering name(curve.label, widest_label);
    names_width = std::max(names_width, name.width());
    row_height = std::max(row_height, name.height() + 10);
    values.include(curve.marks.front().y, curve.marks.front().error);
  }
  const auto rows = static_cast<double>(panel.curves.size());
  const Box box{names_width + 26, 54, 460, rows * row_height};
  Drawing drawing{box.left + box.width + 34, box.bottom + box.height + 14, "", ""};
  drawing.place(box);
  drawing.commands +=
      (chart.log_y ? values.logarithmic() : values.linear(box.width, false, true)).commands("x");
  drawing.commands += fmt::format(
      "set yrange [{}:-0.5]\nunset ytics\nset grid xtics lc rgb '#dddddd' dt solid\n", rows - 0.5);
  if (!chart.log_y) drawing.commands += "set yzeroaxis lt 1 lc rgb '#444444'\n";
  drawing.label({chart.y_label, box.width}, box.left + box.width / 2, 14, "center");

  std::vector<std::string> parts;
  double row = 0;
  for (const Curve& curve : panel.curves) {
    const Style& style = styles.at(curve.label);
    drawing.label({curve.label, widest_label}, box.left - 12,
                  box.bottom + box.height - (row + 0.5) * row_height, "right");
    const std::string data =
        drawing.add_data({{row++, curve.marks.front().y, curve.marks.front().error}});
    if (bars)
      parts.push_back(fmt::format(
          "{} using 2:1:(0):2:($1-0.3):($1+0.3) with boxxyerror fc rgb '{}' fs solid 0.4 noborder",
          data, style.colour));
    parts.push_back(fmt::format("{} using {} {}", data,
                                has_errors(curve) ? "2:1:3 with xerrorbars" : "2:1 with points",
                                look(style)));
  }
  drawing.plot(parts);
  return drawing;
}

// Panels in a grid, with one legend at the right.
class LineFigure {
 public:
  LineFigure(const Chart& chart, const Styles& styles)
      : chart_(chart),
        styles_(styles),
        columns_(chart.panels.size() == 4 ? 2 : std::min<std::size_t>(chart.panels.size(), 3)) {
    plot_width_ = columns_ == 1 ? 430 : columns_ == 2 ? 300 : 220;
    plot_height_ = columns_ == 1 ? 290 : 210;
    for (const Panel& panel : chart.panels)
      if (!panel.title.empty()) above_ = std::max(above_, title(panel).height() + 16);
    for (std::size_t i = 0; i < chart.x_names.size(); ++i)
      below_ = std::max(below_, 40 + (names_fit() ? x_name(i).height() : x_name(i).width()));

    double legend_width = 0, legend_height = above_;
    if (chart.has_legend)
      for (const std::string& label : legend_ = chart.labels()) {
        legend_width = std::max(legend_width, Lettering(label, widest_label).width() + 58);
        legend_height += Lettering(label, widest_label).height() + 6;
      }
    const std::size_t rows = (chart.panels.size() + columns_ - 1) / columns_;
    drawing_.width = grid_width() + legend_width;
    drawing_.height = std::max(static_cast<double>(rows) * cell_height(), legend_height + 10);
  }

  Drawing draw() && {
    drawing_.commands += "set grid ytics lc rgb '#dddddd' dt solid\n";
    draw_legend();
    for (std::size_t i = 0; i < chart_.panels.size(); ++i) {
      const std::size_t column = i % columns_, row = i / columns_;
      draw_panel(chart_.panels[i],
                 {static_cast<double>(column) * cell_width() + beside,
                  drawing_.height - static_cast<double>(row + 1) * cell_height() + below_,
                  plot_width_, plot_height_});
    }
    return std::move(drawing_);
  }

 private:
  static constexpr double beside = 92, after = 22;

  double cell_width() const { return beside + plot_width_ + after; }
  double cell_height() const { return above_ + plot_height_ + below_; }
  double grid_width() const { return static_cast<double>(columns_) * cell_width(); }
  Lettering title(const Panel& panel) const { return {panel.title, plot_width_ + 2 * after}; }

  double name_width() const { return plot_width_ / static_cast<double>(chart_.x_names.size()) - 6; }
  bool names_fit() const { return name_width() >= 8 * Lettering::letter_width; }
  Lettering x_name(std::size_t i) const {
    return names_fit() ? Lettering(chart_.x_names[i], name_width(), 6)
                       : Lettering(chart_.x_names[i], widest_label, 1);
  }

  std::string named_x_axis() const {
    const auto stride =
        static_cast<std::size_t>(std::ceil(Lettering::line_height / (name_width() + 6)));
    std::vector<std::string> ticks;
    for (std::size_t i = 0; i < chart_.x_names.size(); i += stride)
      ticks.push_back(fmt::format("{} {}", x_name(i).tick_literal(), i));
    return fmt::format("set xrange [-0.5:{}.5]\nset xtics {} ({})\n", chart_.x_names.size() - 1,
                       names_fit() ? "norotate" : "rotate by 90 right", joined(ticks, ", "));
  }

  void draw_legend() {
    double top = drawing_.height - above_;
    for (const std::string& label : legend_) {
      const Lettering text(label, widest_label);
      const Style& style = styles_.at(label);
      const double y = top - text.height() / 2, left = grid_width();
      drawing_.commands += fmt::format(
          "set arrow from screen {0:f}, screen {2:f} to screen {1:f}, screen {2:f} nohead lc rgb "
          "'{3}' lw 1.4 dt {4}\n",
          left / drawing_.width, (left + 40) / drawing_.width, y / drawing_.height, style.colour,
          style.dashes);
      drawing_.label({"", 1}, left + 20, y, ("point " + look(style)).c_str());
      drawing_.label(text, left + 48, y, "left");
      top -= text.height() + 6;
    }
  }

  void draw_panel(const Panel& panel, const Box& box) {
    const bool is_path = chart_.kind == Chart::Kind::paths;
    Scale xs, ys;
    std::vector<std::string> parts;
    for (const Curve& curve : panel.curves) {
      for (const Mark& mark : curve.marks) {
        xs.include(mark.x, mark.x_error);
        ys.include(mark.y, mark.error);
      }
      const Style& style = styles_.at(curve.label);
      const std::string data = drawing_.add_data(curve.marks);
      const std::size_t every = curve.marks.size() / 16 + 1;  // markers would hide a dense curve
      if (chart_.has_bands)                                   // beneath every curve
        parts.insert(parts.begin(), fmt::format("{} using 1:($2-$3):($2+$3) with filledcurves fc "
                                                "rgb '{}' fs transparent solid 0.2 noborder",
                                                data, style.colour));
      if (chart_.x_names.empty())
        parts.push_back(fmt::format("{} using 1:2 with lines lc rgb '{}' lw 1.4 dt {}", data,
                                    style.colour, style.dashes));
      parts.push_back(fmt::format("{} every {} using {} {}", data, every,
                                  !has_errors(curve) || chart_.has_bands ? "1:2 with points"
                                  : is_path ? "1:2:4:3 with xyerrorbars"
                                            : "1:2:3 with yerrorbars",
                                  look(style)));
      if (is_path && curve.marks.front().x != curve.marks.back().x)
        for (const Mark* end : {&curve.marks.front(), &curve.marks.back()})
          drawing_.commands +=
              fmt::format("set label {} at first {:e}, {:e} offset 1, 0.5\n",
                          Lettering(end->swept, widest_label).literal(), end->x, end->y);
    }
    drawing_.place(box);
    drawing_.commands += !chart_.x_names.empty() ? named_x_axis()
                                                 : (is_path ? xs.linear(box.width, false, false)
                                                            : xs.at_values(box.width))
                                                       .commands("x");
    const Ticks y_ticks = chart_.log_y ? ys.logarithmic() : ys.linear(box.height, true, false);
    drawing_.commands += y_ticks.commands("y") + "set ytics right\n";
    const double middle = box.left + box.width / 2;
    drawing_.label(title(panel), middle, box.bottom + box.height + 8 + title(panel).height() / 2,
                   "center");
    drawing_.label({chart_.x_label, box.width + 2 * after, 1}, middle, box.bottom - below_ + 14,
                   "center");
    drawing_.label({chart_.y_label, cell_height(), 1},
                   box.left - std::min(beside - 10, y_ticks.widest() + 30),
                   box.bottom + box.height / 2, "center rotate by 90");
    drawing_.plot(parts);
  }

  const Chart& chart_;
  const Styles& styles_;
  std::size_t columns_;
  double plot_width_, plot_height_, above_ = 14, below_ = 54;
  std::vector<std::string> legend_;
  Drawing drawing_;
};

}  // namespace

std::string gnuplot_script(const Chart& chart, const Styles& styles) {
  const Drawing drawing =
      chart.is_in_rows() ? draw_rows(chart, styles) : LineFigure(chart, styles).draw();
  const auto render = [&](const std::string& terminal, const char* file, double marker_size) {
    return fmt::format(
        "reset\n{}set terminal {} noenhanced background rgb 'white'\nset output '{}'\nsize = "
        "{}\nset multiplot\n{}unset multiplot\nunset output\n",
        common_settings, terminal, file, marker_size, drawing.commands);
  };
  return drawing.data +
         render(fmt::format("svg size {:.0f},{:.0f} font 'DejaVu Sans,12'", drawing.width,
                            drawing.height),
                "figure.svg", 0.85) +
         render(fmt::format(
                    "pdfcairo size {:f}in,{:f}in font 'DejaVu Sans,9' fontscale 0.75 linewidth 1.4",
                    drawing.width / 96, drawing.height / 96),
                "figure.pdf", 0.7);
}

}  // namespace srmab
