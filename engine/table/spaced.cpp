#include "table/spaced.hpp"

#include <algorithm>
#include <vector>

#include "table/dates.hpp"

namespace srmab {
namespace {

using Words = std::vector<std::string_view>;

// Takes the words of the first line off `text`.
void take_words(std::string_view& text, Words& words) {
  words.clear();
  std::size_t at = 0;
  while ((at = text.find_first_not_of(" \t", at)) < text.size() && text[at] != '\n') {
    const std::size_t begin = at;
    while (at < text.size() && text[at] == '"')  // again after a doubled quote
      at = std::min(text.find('"', at + 1), text.size() - 1) + 1;
    at = std::min(text.find_first_of(" \t\n", at), text.size());
    words.push_back(text.substr(begin, at - begin));
  }
  text.remove_prefix(at < text.size() ? at + 1 : text.size());
}

void join_timestamp(Words& words, std::size_t extra) {
  constexpr std::size_t most_words = 12;
  for (std::size_t i = 0; extra < most_words && i + extra < words.size(); ++i) {
    const std::string_view run(words[i].begin(), words[i + extra].end());
    if (valid_orders(read_date(run)) == 0) continue;
    words[i] = run;
    const auto next = words.begin() + static_cast<std::ptrdiff_t>(i + 1);
    words.erase(next, next + static_cast<std::ptrdiff_t>(extra));
    return;
  }
}

}  // namespace

std::string spaces_to_tabs(std::string_view text) {
  std::string tabbed;
  Words words;
  for (std::size_t width = 0; !text.empty(); tabbed += '\n') {
    take_words(text, words);
    if (width == 0) width = words.size();
    if (words.size() > width) join_timestamp(words, words.size() - width);
    for (std::size_t i = 0; i < words.size(); ++i)
      tabbed.append(i == 0 ? "" : "\t").append(words[i]);
  }
  return tabbed;
}

}  // namespace srmab
