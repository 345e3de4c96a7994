// Reads the lossless syntax tree of an Alloy config or a Bloblang mapping. Link `oxbow::oxbow`.
//
//   for (const oxbow::Node& block : oxbow::Tree::Parse(text).root().children()) std::cout << block.name();
//
// Kinds are named as `oxbow tree --json` names them. A later release may add more.
#pragma once

#include <oxbow/error.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow {

enum class Language : std::uint8_t { kAlloy, kBloblang };

// Its views are valid as long as the tree, or any of its nodes, is alive.
struct Token {
  std::string_view kind;
  std::string_view gap;  // The white space and comments before it.
  std::string_view text;
  int line = 0;
};

// Keeps its tree alive, and is cheap to copy.
class Node {
 public:
  std::string_view kind() const;
  std::string_view text() const;
  std::size_t offset() const;
  int line() const;  // From 1, like the byte column.
  int column() const;

  // Of a block, an attribute, a key, a member, a variable, a function, a method or a map. Else empty.
  std::string name() const;
  // Of an Alloy block that has one. Else empty.
  std::string_view label() const;

  std::vector<Node> children() const;
  // Includes its children's tokens. For the root, the gaps and texts concatenate to the whole source.
  std::vector<Token> tokens() const;

 private:
  friend class Tree;
  struct Shared;

  Node(std::shared_ptr<const Shared> tree, std::uint32_t id) : tree_(std::move(tree)), id_(id) {}

  std::shared_ptr<const Shared> tree_;
  std::uint32_t id_;
};

// Never changes, and may be shared between threads.
class Tree {
 public:
  // Any bytes give a tree. Text that could not be parsed is in `error` nodes.
  static Tree Parse(std::string_view text, Language language = Language::kAlloy);

  Node root() const { return root_; }
  // Its syntax errors.
  const std::vector<Problem>& problems() const;

 private:
  explicit Tree(Node root) : root_(std::move(root)) {}

  Node root_;
};

}  // namespace oxbow
