#include "results/summaries/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "support/text.hpp"

namespace srmab {

Warnings::Giver& Warnings::giver(const std::string& label) {
  const auto found = std::find_if(givers_.begin(), givers_.end(),
                                  [&](const Giver& each) { return each.label == label; });
  return found != givers_.end() ? *found : givers_.emplace_back(Giver{label, {}});
}

void Warnings::add(const std::string& label, const std::string& text) {
  Giver& own = giver(label);
  if (std::find(own.texts.begin(), own.texts.end(), text) != own.texts.end()) return;
  if (own.texts.size() < most_for_a_label)
    own.texts.push_back(text);
  else
    own.has_more = true;
}

void Warnings::add(const Warnings& others) {
  for (const Giver& other : others.givers_) {
    for (const std::string& text : other.texts) add(other.label, text);
    if (other.has_more) giver(other.label).has_more = true;
  }
}

std::vector<std::string> Warnings::lines() const {
  std::vector<std::string> texts, cut_short;
  std::map<std::string, std::vector<std::string>> labels;  // by text
  for (const Giver& each : givers_) {
    for (const std::string& text : each.texts) {
      if (!labels.contains(text)) texts.push_back(text);
      labels[text].push_back(each.label);
    }
    if (each.has_more) cut_short.push_back(each.label);
  }
  for (std::string& text : texts)
    text = printable(fmt::format("{}: {}", joined(labels[text], ", "), text));
  if (!cut_short.empty())
    texts.push_back(printable(fmt::format("{}: only the first {} distinct warnings are shown",
                                          joined(cut_short, ", "), most_for_a_label)));
  return texts;
}

}  // namespace srmab
