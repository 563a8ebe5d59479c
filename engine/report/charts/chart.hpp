#pragma once

#include <string>
#include <vector>

#include "results/summaries/statistics.hpp"

namespace srmab {

// A data file has the key, which options do not change, and a figure the title.
struct Name {
  std::string key, title;
};

struct Mark {
  double x, y;
  double error;  // half the bar's length; NaN for none
  double x_error = 0;
  std::string swept = {};  // on a path, the value of the sweep here
};

inline Mark mean_and_error(double x, const Moments& sample) {
  return {x, sample.mean(), sample.standard_error()};
}

struct Curve {
  std::string label;
  std::vector<Mark> marks;  // by x, or along a path
};

struct Panel {
  Name name;
  std::vector<Curve> curves;

  // Ignores a mark that has no y.
  void add(const std::string& label, const Mark& mark);
  // The same, but after the curve's other marks, wherever they are.
  void append(const std::string& label, const Mark& mark);
};

// What to draw, and nothing of how.
struct Chart {
  enum class Kind {
    bars,   // one mark a curve, in rows, from zero
    dots,   // the same, where zero is no natural start
    lines,  // curves along x
    paths,  // x is measured too, and a curve follows the sweep
  };

  Chart(std::string stem, Kind shape, std::string heading, std::string measure, std::string text)
      : file_stem(std::move(stem)),
        kind(shape),
        title(std::move(heading)),
        y_label(std::move(measure)),
        caption(std::move(text)) {}

  std::string file_stem;
  Kind kind;
  std::string title, y_label, caption, x_label;
  std::string legend_note;
  bool log_x = false, log_y = false, has_legend = true;
  bool shares_y = false;      // among its panels
  bool has_bands = false;     // in place of error bars
  std::vector<Name> x_names;  // if x is not a quantity, it is a position in these
  std::vector<Panel> panels;
  std::vector<Panel>
      overlaid;  // if it has one panel made of several, those: the data file keeps them apart

  bool is_in_rows() const { return kind == Kind::bars || kind == Kind::dots; }
  std::vector<std::string> labels() const;
  std::string csv() const;
};

}  // namespace srmab
