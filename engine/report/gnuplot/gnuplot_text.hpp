#pragma once

#include <string>
#include <string_view>

namespace srmab {

// A user's text, broken into lines that fit, for gnuplot to draw as it is.
class Lettering {
 public:
  // In the units of a figure, whose font is 12 of them high.
  static constexpr double letter_width = 7.4, line_height = 15;

  Lettering(std::string_view text, double most_width, std::size_t most_lines = 4);

  double width() const { return static_cast<double>(longest_) * letter_width; }
  double height() const { return static_cast<double>(lines_) * line_height; }
  // Whether no word was broken or dropped.
  bool is_whole() const { return is_whole_; }
  // A string literal in which nothing is a command, a macro or a quote.
  std::string literal() const;
  // The same for a tick, whose label gnuplot takes as a format.
  std::string tick_literal() const;

 private:
  std::string text_;
  std::size_t longest_ = 0, lines_ = 0;
  bool is_whole_ = true;
};

}  // namespace srmab
