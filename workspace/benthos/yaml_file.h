// A config or a file of unit tests, as data that knows its place in the file.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "edit/data/datum.h"
#include "eval/bloblang/config_variables.h"
#include "eval/world.h"

namespace oxbow::workspace::benthos {

// Findings with the file that they are about.
struct Trouble {
  std::string Render() const;

  eval::SourceFile file;
  syntax::Diagnostics diagnostics;
};

class YamlFile;

// A value of a `YamlFile`, or none. Valid while the file is.
class Node {
 public:
  Node() = default;
  Node(const YamlFile* file, const edit::Datum* datum) : file_(file), datum_(datum) {}

  // A null counts as absent.
  explicit operator bool() const { return datum_ != nullptr && !datum_->IsScalar(eval::Kind::kNull); }
  bool Is(edit::Datum::Shape shape) const { return *this && datum_->shape == shape; }
  const YamlFile& file() const { return *file_; }
  const edit::Datum* datum() const { return datum_; }

  // Of an object, or by its index of a list. None if there is none.
  Node operator[](std::string_view key) const;
  // Of a scalar, as it is written but for quotes and escapes. Else empty.
  std::string_view text() const;
  // With the types that YAML gives its scalars.
  eval::Value ToValue() const;

  // These three throw `Trouble` for a value of another shape. None is an empty one.
  std::string_view Text() const;
  std::vector<Node> Items() const;
  std::vector<std::pair<Node, Node>> Fields() const;

  // In the file as it was written.
  syntax::Range range() const;
  // The same for a diagnostic about `text`.
  syntax::Diagnostic Locate(syntax::Diagnostic diagnostic) const;
  [[noreturn]] void Refuse(std::string message, std::string help = {}) const;

 private:
  const YamlFile* file_ = nullptr;
  const edit::Datum* datum_ = nullptr;
};

class YamlFile {
 public:
  // Given a `world`, it fills in variables first, and an unset one is empty. Throws `Trouble`.
  YamlFile(eval::SourceFile file, const eval::World* world);
  YamlFile(const YamlFile&) = delete;
  YamlFile& operator=(const YamlFile&) = delete;

  const eval::SourceFile& written() const { return written_; }
  Node root() const { return {this, root_.get()}; }
  // Where the variables are that had no value, in order.
  const std::vector<syntax::Range>& unset() const { return unset_; }
  // Whether `world` would fill it in the same way.
  bool IsSameIn(const eval::World& world) const;
  Trouble TroubleOf(syntax::Diagnostic diagnostic) const;

 private:
  friend class Node;

  eval::SourceFile written_;
  std::map<std::string_view, std::optional<std::string>> environment_;  // As far as it was asked.
  std::vector<syntax::Range> unset_;
  syntax::SourceMap filled_{0};
  edit::DatumRef root_;
};

}  // namespace oxbow::workspace::benthos
