#include "report/gnuplot/gnuplot_script.hpp"

#include <fmt/format.h>

#include "report/gnuplot/figures.hpp"

namespace srmab {
namespace {

// With its own pointintervalbox, gnuplot blanks what lies behind a marker that has error bars.
constexpr const char* common_settings = R"(set encoding utf8
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.6
set xtics offset 0, 0.2
set ytics offset 0.5, 0
set errorbars 0.6 dt solid
set pointintervalbox 0.01
unset key
)";

}  // namespace

std::string gnuplot_script(const Chart& chart, const Styles& styles, double inches) {
  const double width = inches * Drawing::units_per_inch;
  const Drawing drawing =
      chart.is_in_rows() ? draw_rows(chart, styles, width) : draw_panels(chart, styles, width);
  const auto render = [&](const std::string& terminal, const char* file, double marker_size) {
    return fmt::format(
        "reset\n{}set terminal {} noenhanced background rgb 'white'\nset output '{}'\nsize = "
        "{}\nset multiplot\n{}unset multiplot\nunset output\n",
        common_settings, terminal, file, marker_size, drawing.commands);
  };
  return drawing.data +
         render(fmt::format("svg size {:.0f},{:.0f} font 'DejaVu Sans,12'", drawing.width,
                            drawing.height),
                "figure.svg", 0.65) +
         render(
             fmt::format(
                 "pdfcairo size {:f}in,{:f}in font 'DejaVu Sans,7.5' fontscale 0.75 linewidth 1.2",
                 inches, drawing.height / Drawing::units_per_inch),
             "figure.pdf", 0.5);
}

}  // namespace srmab
