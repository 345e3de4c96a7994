// New code for an edit to put in: checked to be just what it is said to be, and formatted.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"
#include "syntax/tree.h"

namespace oxbow::edit {

// How the lines at one place in a file are laid out.
struct Margin {
  std::string_view indentation;
  std::string_view level;  // One more level of it.
  std::string_view line_end;
  syntax::Dialect dialect = syntax::Dialect::kNone;

  std::string NewLine() const { return std::string(line_end) + std::string(indentation); }
};

// The makers throw `BadText`.
class Snippet {
 public:
  static Snippet Expression(std::string_view text);
  // A string literal that holds these bytes, whatever they are.
  static Snippet String(std::string_view bytes);
  // Throws `Failure` for what Alloy cannot spell, such as a secret.
  static Snippet OfValue(const eval::Value& value);
  // One `key = value` of an object.
  static Snippet Field(std::string_view text);
  // One or more, each with its comments.
  static std::vector<Snippet> Statements(std::string_view text);

  // `name = ` and this expression. `name` is a token.
  Snippet Named(std::string_view name) const;

  // The code, in a tree of its own.
  syntax::NodeRef node() const { return node_; }
  bool has_comments() const { return !tree_->comments().empty(); }
  // Of a statement: whether a blank line parted it from the one before.
  bool stands_apart() const { return stands_apart_; }

  // The first line gets no indentation, and the last no line end. The inside of tokens is left as it is.
  std::string Render(const Margin& margin) const;

 private:
  struct Line {
    std::size_t depth;
    std::string text;
  };

  Snippet(std::shared_ptr<const syntax::Tree> tree, syntax::NodeRef node, syntax::Range range,
          std::size_t depth);

  std::shared_ptr<const syntax::Tree> tree_;
  syntax::NodeRef node_;
  std::vector<Line> lines_;
  bool stands_apart_ = false;
  bool is_data_ = false;  // Nothing in it may become a placeholder.
};

}  // namespace oxbow::edit
