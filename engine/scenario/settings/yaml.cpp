// Builds the tree from yaml-cpp's events, since its own nodes hide repeated keys and share aliases.
#include "scenario/settings/yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "scenario/settings/quotes.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

std::size_t depth_of(const Node& node) {
  std::size_t deepest = 0;
  for (const Node& child : node.children) deepest = std::max(deepest, 1 + depth_of(child));
  return deepest;
}

// Keys written in the map win over merged ones, and earlier merges over later.
void merge_into(Node& map, const Node& source, std::set<std::string>& keys) {
  if (source.is(Kind::list)) {
    for (const Node& each : source.children) merge_into(map, each, keys);
    return;
  }
  if (!source.is(Kind::map))
    throw BadInput("{}: '<<' merges a map or a list of maps, such as <<: *defaults",
                   source.place.text());
  for (const Node& child : source.children)
    if (keys.insert(child.key).second) map.children.push_back(child);
}

// Turns key, value, key, value... into children that carry their keys.
void pair_up(Node& map) {
  std::vector<Node> flat = std::exchange(map.children, {});
  std::set<std::string> keys;
  std::vector<Node> merges;
  for (std::size_t i = 0; i + 1 < flat.size(); i += 2) {
    Node& key = flat[i];
    Node& value = flat[i + 1];
    if (!key.is(Kind::scalar)) throw BadInput("{}: a key must be a plain name", key.place.text());
    value.place = key.place;
    if (key.text == "<<" && !key.is_text) {
      merges.push_back(std::move(value));
      continue;
    }
    if (!keys.insert(key.text).second)
      throw BadInput("{}: the key {} is repeated; it was first given at {}", key.place.text(),
                     in_quotes(key.text), map.find(key.text)->place.text());
    value.key = std::move(key.text);
    map.children.push_back(std::move(value));
  }
  for (const Node& source : merges) merge_into(map, source, keys);
}

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view text, const std::string& source, bool has_lines)
      : text_(text), source_(std::make_shared<std::string>(source)), has_lines_(has_lines) {}

  Place place(const YAML::Mark& mark) const {
    return {source_, has_lines_ ? std::max(0, mark.line) + 1 : 0};
  }

  Node take_root() {
    if (!root_.place.source) root_.place = place({});
    return std::move(root_);
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    // yaml-cpp starts empty documents for ever on a stray comma.
    if (mark.pos == document_start_)
      throw BadInput("{}: this is not valid YAML", place(mark).text());
    document_start_ = mark.pos;
    anchors_.clear();
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    finish(fresh(Kind::empty, mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = fresh(Kind::scalar, mark);
    node.text = value;
    node.is_text = tag != "?";
    if (const std::string problem = quote_problem(text_, static_cast<std::size_t>(mark.pos));
        node.is_text && !problem.empty())
      throw BadInput("{}: {}", node.place.text(), problem);
    finish(std::move(node), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end())
      throw BadInput("{}: this alias is inside its own anchor, which makes a cycle",
                     place(mark).text());
    spend(found->second.weight(), place(mark));
    check_depth(depth_of(found->second), mark);
    finish(found->second, YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Kind::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Kind::map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  void spend(std::size_t weight, const Place& at) {
    if ((weight_ += weight) > limits::scenario_values)
      throw BadInput("{}: with its aliases expanded the scenario is past the limit of {} values",
                     at.text(), with_commas(limits::scenario_values));
  }

  void check_depth(std::size_t extra, const YAML::Mark& mark) const {
    if (open_.size() + extra > limits::nesting)
      throw BadInput("{}: nesting is past the limit of {} levels", place(mark).text(),
                     limits::nesting);
  }

  Node fresh(Kind kind, const YAML::Mark& mark) {
    Node node = Node::of_kind(kind);
    node.place = place(mark);
    spend(1, node.place);
    return node;
  }

  void open(Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    check_depth(1, mark);
    open_.emplace_back(fresh(kind, mark), anchor);
  }

  void close() {
    auto [node, anchor] = std::move(open_.back());
    open_.pop_back();
    if (node.is(Kind::map)) pair_up(node);
    finish(std::move(node), anchor);
  }

  void finish(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      spend(node.weight(), node.place);
      anchors_[anchor] = node;
    }
    if (!open_.empty())
      open_.back().first.children.push_back(std::move(node));
    else if (root_.is(Kind::empty))
      root_ = std::move(node);
    else if (!node.is(Kind::empty))
      throw BadInput("{}: a second YAML document starts here; keep one scenario to a file",
                     node.place.text());
  }

  std::string_view text_;
  std::shared_ptr<const std::string> source_;
  bool has_lines_;
  std::vector<std::pair<Node, YAML::anchor_t>> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t weight_ = 0;
  int document_start_ = -2;
  Node root_;
};

const char* invisible_cause(const std::string& text) {
  if (text.find("\n\t") != std::string::npos) return " (indent with spaces, not tabs)";
  if (text.find("\u00A0") != std::string::npos)
    return " (the text has a no-break space, as pasted text often does; retype it)";
  return "";
}

}  // namespace

Node parse_yaml(const std::string& text, const std::string& source, bool has_lines) {
  TreeBuilder builder(text, source, has_lines);
  std::istringstream stream(text);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) continue;
  } catch (const YAML::Exception& error) {
    // With a line end the parser hands over the open quote, and so the line on which it starts.
    if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR && !text.ends_with('\n'))
      parse_yaml(text + '\n', source, has_lines);
    throw BadInput("{}: this is not valid YAML: {}{}", builder.place(error.mark).text(),
                   printable(error.msg), invisible_cause(text));
  }
  return builder.take_root();
}

}  // namespace srmab
