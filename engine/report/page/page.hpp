#pragma once

#include <string>
#include <string_view>

#include "support/text_table.hpp"

namespace srmab {

// One HTML file that loads nothing else. Every text given to it stays text.
class Page {
 public:
  explicit Page(std::string title) : title_(std::move(title)) {}

  void heading(std::string_view text);
  void paragraph(std::string_view text);
  void code(std::string_view text);
  void table(const TextTable& table);
  // `stem` names the figure's files in figures/.
  void figure(std::string_view svg, std::string_view title, std::string_view caption,
              const std::string& stem, double inches);

  std::string html() const;

 private:
  std::string title_, contents_, html_;
};

}  // namespace srmab
