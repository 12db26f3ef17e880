#include "input/yaml/document.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <charconv>
#include <map>
#include <sstream>
#include <utility>

#include "core/bounds.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "input/yaml/quotes.hpp"
#include "readers/formats/encoding.hpp"

namespace gridwright {
namespace {

[[noreturn]] void refuse_values(const Place& place) {
  refuse(place,
         {"past-limit",
          fmt::format("The scenario is past the limit of {} values, with aliases written out.", most::scenario_values),
          "Keep long series in data files."});
}

/// yaml-cpp buffers everything inside brackets before it reports any of it. To bound that memory, the characters that
/// separate values are counted first.
void check_marks(std::string_view text, const std::string& file) {
  std::size_t marks = 0;
  char before = 0;
  for (const char letter : text) {
    marks +=
        letter == ',' || letter == ':' || letter == '[' || letter == '{' || (letter == ' ' && before == '-') ? 1 : 0;
    before = letter;
  }
  if (marks > most::scenario_values) refuse_values({file});
}

/// Builds nodes from the parser's events. Unlike yaml-cpp's own tree, it sees repeated keys and can count what aliases
/// copy.
class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view text, const std::string& file)
      : text_(text), file_(std::make_shared<const std::string>(file)) {}

  Node take() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { add(make(Node::Shape::nothing, mark), anchor); }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    if (tag != "?") check_quoted_scalar(text_, mark.pos, parent_column(), *file_);
    if (!open_.empty() && open_.back().node.is_map() && !open_.back().key.is_scalar())
      open_.back().column = mark.column;
    Node node = make(Node::Shape::scalar, mark, tag);
    node.text = value;
    add(std::move(node), anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end())
      fail(mark.line + 1, {"syntax", "An alias stands inside its own anchor.", "Write the value out."});
    count(found->second, open_.size(), mark.line + 1);
    add(found->second, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    open_.push_back({make(Node::Shape::list, mark, tag), anchor, style == YAML::EmitterStyle::Flow, mark.column});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    open_.push_back({make(Node::Shape::map, mark, tag), anchor, style == YAML::EmitterStyle::Flow, mark.column});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Node node;
    YAML::anchor_t anchor;
    bool has_brackets;
    int column;  ///< The column of its dashes, or of its latest key.
    Node key;    ///< The key whose value comes next.
    std::map<std::string, int> key_lines;
    std::vector<Node> merged;
  };

  [[noreturn]] void fail(int line, const Problem& problem) const { refuse({*file_, line}, problem); }

  [[nodiscard]] std::optional<int> parent_column() const {
    if (open_.empty()) return -1;
    return open_.back().has_brackets ? std::nullopt : std::optional(open_.back().column);
  }

  void count(const Node& node, std::size_t depth, int line) {
    if (depth > most::nesting)
      fail(line, {"past-limit", fmt::format("Nesting is past the limit of {} levels.", most::nesting),
                  "Check the brackets."});
    values_ += 1 + (node.text.size() + node.key.size()) / 64;
    if (values_ > most::scenario_values) refuse_values({*file_, line});
    for (const Node& child : node.children) count(child, depth + 1, line);
  }

  Node make(Node::Shape shape, const YAML::Mark& mark, const std::string& tag = "?") {
    if (tag != "?" && tag != "!" && !tag.starts_with("tag:yaml.org,2002:")) {
      fail(mark.line + 1, {"syntax", fmt::format("The tag {} has no meaning here.", quote(tag)),
                           "Remove it, or put the text in quotes."});
    }
    Node node{shape, mark.line + 1, file_};
    count(node, open_.size(), node.line);
    return node;
  }

  void close() {
    Open closed = std::move(open_.back());
    open_.pop_back();
    for (Node& entry : closed.merged) {
      if (closed.key_lines.emplace(entry.key, entry.line).second) closed.node.children.push_back(std::move(entry));
    }
    add(std::move(closed.node), closed.anchor);
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      count(node, 0, node.line);
      anchors_[anchor] = node;
    }
    if (open_.empty()) {
      if (node.shape == Node::Shape::nothing) return;
      if (root_.shape != Node::Shape::nothing)
        fail(node.line, {"syntax", "A second document starts here.", "Remove the --- above it."});
      root_ = std::move(node);
    } else if (open_.back().node.is_list()) {
      open_.back().node.children.push_back(std::move(node));
    } else if (!open_.back().key.is_scalar()) {
      if (!node.is_scalar())
        fail(node.line, {"syntax", "A key is missing, or is not plain text.", "Put it in quotes."});
      open_.back().key = std::move(node);
    } else {
      add_entry(open_.back(), std::move(node));
    }
  }

  void add_entry(Open& map, Node value) const {
    const Node key = std::exchange(map.key, {});
    if (key.text == "<<") {
      for (const Node& source : value.is_list() ? value.children : std::vector{value}) {
        if (!source.is_map())
          fail(key.line, {"syntax", "Only maps can be merged.", "Point << at the anchor of a map."});
        map.merged.insert(map.merged.end(), source.children.begin(), source.children.end());
      }
      return;
    }
    if (const auto [first, added] = map.key_lines.emplace(key.text, key.line); !added) {
      fail(key.line,
           {"repeated-key", fmt::format("{} is given twice; the first is on line {}.", quote(key.text), first->second),
            "Rename or remove one."});
    }
    value.key = key.text;
    value.line = key.line;
    map.node.children.push_back(std::move(value));
  }

  std::string_view text_;
  std::shared_ptr<const std::string> file_;
  Node root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t values_ = 0;
};

std::string syntax_fix(std::string_view text, int line) {
  const std::vector<std::string_view> lines = split(text, '\n');
  if (line >= 1 && line <= std::ssize(lines) && contains(lines[line - 1], "\t")) return "Indent with spaces, not tabs.";
  return "Check the indentation, brackets and quotes here and on the line before. Put text with : or # in quotes.";
}

/// Removes what copying from a web page adds: no-break spaces and a code fence. Line numbers are kept.
std::string as_typed(std::string_view text) {
  // The parser's offsets do not count a byte order mark.
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  std::string typed = replace_all(replace_all(text, "\u00A0", " "), "\n```", "\n#``");
  if (typed.starts_with("```")) typed.front() = '#';
  return typed;
}

/// JSON writes a character beyond 16 bits as a surrogate pair, which is rewritten here as YAML's single escape.
std::string with_pairs_joined(const std::string& text) {
  if (!trim(text).starts_with('{')) return text;
  const auto code_at = [&](std::size_t at) {
    unsigned code = 0;
    if (at + 6 <= text.size() && text.compare(at, 2, "\\u") == 0)
      std::from_chars(&text[at + 2], &text[at + 6], code, 16);
    return code;
  };
  std::string joined;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\' && code_at(at) >> 10U == 0x36 && code_at(at + 6) >> 10U == 0x37) {
      joined += fmt::format("\\U{:08X}", 0x10000 + ((code_at(at) & 0x3FFU) << 10U) + (code_at(at + 6) & 0x3FFU));
      at += 11;
    } else {
      joined += text[at];
      if (text[at] == '\\' && at + 1 < text.size()) joined += text[++at];
    }
  }
  return joined;
}

}  // namespace

const Node* Node::find(std::string_view wanted) const {
  if (!is_map()) return nullptr;
  for (const Node& child : children) {
    if (child.key == wanted) return &child;
  }
  return nullptr;
}

Node* Node::find(std::string_view wanted) { return const_cast<Node*>(std::as_const(*this).find(wanted)); }

std::vector<std::string> Node::keys() const {
  std::vector<std::string> names;
  names.reserve(children.size());
  for (const Node& child : children) names.push_back(child.key);
  return names;
}

std::string child_path(std::string_view parent, std::string_view key) {
  return parent.empty() ? std::string(key) : fmt::format("{}.{}", parent, key);
}

Node parse_document(const std::string& text, const std::string& file) {
  check_marks(text, file);
  const std::string source = with_pairs_joined(as_typed(text));
  std::istringstream stream(source);
  TreeBuilder builder(source, file);
  try {
    YAML::Parser parser(stream);
    // The parser yields empty documents without end on some malformed text, such as a lone comma.
    constexpr int most_documents = 8;
    for (int document = 0; parser.HandleNextDocument(builder); ++document) {
      if (document == most_documents)
        refuse({file}, {"syntax", "This is not one YAML or JSON document.", "Look for a stray comma or ---."});
    }
  } catch (const YAML::Exception& error) {
    find_unclosed_quote(source, error.mark.line + 1, file);
    refuse({file, error.mark.line + 1}, {"syntax", fmt::format("This is not valid YAML or JSON: {}.", error.msg),
                                         syntax_fix(text, error.mark.line + 1)});
  }
  return builder.take();
}

Node read_document(const std::string& path, Diagnostics& diagnostics) {
  const DecodedText decoded = decode_text(read_file(path, most::scenario_bytes), path);
  if (decoded.is_assumed) {
    diagnostics.warn({path}, {"encoding-assumed", "The file's encoding is not UTF-8, so it is read as Windows-1252.",
                              "Save it as UTF-8 if names look wrong."});
  }
  return parse_document(decoded.text, path);
}

void forget_lines(Node& node) {
  node.line = 0;
  for (Node& child : node.children) forget_lines(child);
}

std::string flow_text(const Node& node) {
  std::vector<std::string> parts;
  parts.reserve(node.children.size());
  for (const Node& child : node.children) parts.push_back((node.is_map() ? child.key + ": " : "") + flow_text(child));
  std::string text = node.text;
  if (!node.is_scalar()) text = node.is_list() ? "[" + join(parts, ", ") + "]" : "{" + join(parts, ", ") + "}";
  return node.factor == 1 ? text : fmt::format("{} x {}", text, node.factor);
}

}  // namespace gridwright
