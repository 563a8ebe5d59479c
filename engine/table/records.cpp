#include "table/records.hpp"

#include "support/text.hpp"

namespace srmab {
namespace {

// Copies cells towards the front of the text that it reads, so that a file is held only once.
struct Cursor {
  std::string& text;  // ends with \n
  char delimiter;
  std::size_t line;
  std::size_t read = 0, written = 0;

  bool at_cell_end() const { return text[read] == delimiter || text[read] == '\n'; }

  void skip_spaces() {
    while (text[read] == ' ') ++read;
  }

  void copy_bare() {
    while (!at_cell_end()) text[written++] = text[read++];
  }

  // Returns whether the quote closes at the end of the cell.
  bool copy_quoted() {
    for (++read; read + 1 < text.size(); text[written++] = text[read++]) {
      if (text[read] == '\n') ++line;
      if (text[read] == '"' && text[++read] != '"') {
        skip_spaces();
        return at_cell_end();
      }
    }
    return false;
  }
};

}  // namespace

Records::Records(std::string text, char delimiter, std::size_t first_line)
    : text_(std::move(text)) {
  if (!text_.ends_with('\n')) text_ += '\n';
  Cursor cursor{text_, delimiter, first_line};
  for (std::size_t record_line = first_line; cursor.read < text_.size();) {
    cursor.skip_spaces();
    const std::size_t cell_line = cursor.line;
    if (text_[cursor.read] == '"' && !cursor.copy_quoted() && stray_quote_line_ == 0)
      stray_quote_line_ = cell_line;
    cursor.copy_bare();
    bounds_.push_back(static_cast<std::uint32_t>(cursor.written));
    if (text_[cursor.read++] == '\n') {
      end_record(record_line);
      cursor.written = bounds_.back();
      record_line = ++cursor.line;
    }
  }
}

void Records::end_record(std::size_t line) {
  if (lines_.empty()) first_width_ = bounds_.size() - 1;
  const auto last_is_empty = [&] {
    const std::size_t begin = bounds_[bounds_.size() - 2];
    return trimmed(std::string_view(text_).substr(begin, bounds_.back() - begin)).empty();
  };
  while (bounds_.size() - 1 > starts_.back() && last_is_empty()) bounds_.pop_back();
  if (bounds_.size() - 1 == starts_.back()) return;
  starts_.push_back(static_cast<std::uint32_t>(bounds_.size() - 1));
  lines_.push_back(static_cast<std::uint32_t>(line));
}

std::string_view Records::cell(std::size_t record, std::size_t column) const {
  if (column >= width(record)) return {};
  const std::size_t i = starts_[record] + column;
  return trimmed({text_.data() + bounds_[i], bounds_[i + 1] - bounds_[i]});
}

}  // namespace srmab
