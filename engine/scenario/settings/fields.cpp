#include "scenario/settings/fields.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/text.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

bool contains(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string range_text(double min, double max) {
  const auto spell = [](double x) {
    return x >= 1e4 && x <= 1e15 && x == std::floor(x) ? with_commas(static_cast<std::uint64_t>(x))
                                                       : fmt::format("{}", x);
  };
  if (std::isinf(max)) return "at least " + spell(min);
  if (std::isinf(min)) return "at most " + spell(max);
  return fmt::format("between {} and {}", spell(min), spell(max));
}

std::string child_path(const std::string& parent, std::string_view key) {
  return (parent.empty() ? "" : parent + ".") + std::string(key);
}

}  // namespace

BadInput Value::error(std::string_view problem) const {
  return BadInput("{}: {}{}", node_->place.text(), path_.empty() ? "" : printable(path_) + ": ",
                  problem);
}

BadInput Value::not_a(std::string_view wanted) const {
  return error(fmt::format("expected {}, but found {}", wanted,
                           is(Kind::empty) ? "nothing" : in_quotes(node_->flow())));
}

double Value::real(double min, double max) const {
  const auto number = is(Kind::scalar) ? parse_real(node_->text) : std::nullopt;
  if (!number) throw not_a("a number");
  if (*number < min || *number > max)
    throw error(
        fmt::format("{} is out of range; it must be {}", node_->text, range_text(min, max)));
  return *number;
}

std::int64_t Value::integer(std::int64_t min, std::int64_t max) const {
  const auto number = is(Kind::scalar) ? parse_real(node_->text) : std::nullopt;
  if (!number || *number != std::floor(*number)) throw not_a("a whole number");
  const auto whole =
      static_cast<std::int64_t>(real(static_cast<double>(min), static_cast<double>(max)));
  // Just past 2^53, reading it as a double would round it into the range.
  const std::string_view digits = trimmed(node_->text).substr(node_->text.starts_with('+') ? 1 : 0);
  std::int64_t exact = 0;
  if (std::from_chars(digits.begin(), digits.end(), exact).ptr == digits.end() && exact != whole)
    throw error(fmt::format("{} is out of range; it must be between {} and {}", digits, min, max));
  return whole;
}

bool Value::boolean() const {
  if (const auto flag = parse_boolean(node_->text)) return *flag;
  throw not_a("true or false");
}

const std::string& Value::text() const {
  if (!is(Kind::scalar)) throw not_a("text");
  return node_->text;
}

const std::string& Value::one_of(const std::vector<std::string>& choices) const {
  if (contains(choices, text())) return text();
  throw error(fmt::format("unknown value {}; {}", in_quotes(text()), suggestion(text(), choices)));
}

std::vector<Value> Value::items() const {
  if (!is(Kind::list)) return {*this};
  if (node_->children.empty()) throw error("the list is empty");
  std::vector<Value> items;
  items.reserve(node_->children.size());
  for (const Node& child : node_->children)
    items.emplace_back(child, child_path(path_, std::to_string(items.size())));
  return items;
}

std::optional<Value> Value::find(std::string_view key) const {
  const Node* child = node_->find(key);
  if (child == nullptr) return std::nullopt;
  return Value(*child, child_path(path_, key));
}

Value type_of(const Value& value) {
  if (value.is(Kind::scalar)) return value;
  if (!value.is(Kind::map)) throw value.not_a("a name, or a map with a type");
  if (const auto type = value.find("type")) return *type;
  throw value.error("the key 'type' is missing");
}

Fields::Fields(Value value, const std::vector<std::string>& keys) : value_(std::move(value)) {
  if (value_.is(Kind::scalar) && contains(keys, "type")) return;
  if (!value_.is(Kind::map)) throw value_.not_a("a map with keys from " + joined(keys, ", "));
  // Any map that can be swept may have a label.
  for (const Node& child : value_.node().children)
    if (!contains(keys, child.key) && (child.key != "label" || value_.path().empty()))
      throw Value(child, value_.path())
          .error(
              fmt::format("unknown key {}; {}", in_quotes(child.key), suggestion(child.key, keys)));
}

Value Fields::need(std::string_view key) const {
  if (const auto found = find(key)) return *found;
  throw value_.error(fmt::format("the key '{}' is missing", key));
}

double Fields::real(const std::string& key, double min, double max,
                    std::optional<double> fallback) {
  const double number = fallback && !find(key) ? *fallback : need(key).real(min, max);
  note(key, Node::number(number));
  return number;
}

std::int64_t Fields::integer(const std::string& key, std::int64_t min, std::int64_t max,
                             std::optional<std::int64_t> fallback) {
  const std::int64_t number = fallback && !find(key) ? *fallback : need(key).integer(min, max);
  note(key, Node::literal(std::to_string(number)));
  return number;
}

std::string Fields::one_of(const std::string& key, const std::vector<std::string>& choices) {
  std::string choice = find(key) ? need(key).one_of(choices) : choices.front();
  note(key, Node::string(choice));
  return choice;
}

bool Fields::flag(const std::string& key) {
  const bool on = find(key) && need(key).boolean();
  note(key, Node::literal(on ? "true" : "false"));
  return on;
}

}  // namespace srmab
