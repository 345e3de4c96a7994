// Finds what would stop a config or a mapping from loading (errors), and what is probably a mistake
// (warnings). When unsure, it is silent.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "check/options.h"
#include "eval/world.h"
#include "syntax/diagnostic.h"
#include "syntax/language.h"

namespace oxbow::check {

namespace alloy {
class Neighbours;
class SharedImports;
}  // namespace alloy

// What was found in one text, less what `Options::ignore` and `oxbow:ignore` comments silence.
struct Findings {
  std::string path;
  syntax::Source source;
  syntax::Diagnostics diagnostics;
};

// Threads may share one. It remembers the modules and the folders that it has read, so make a new
// one once files may have changed; that costs nothing.
class Checker {
 public:
  // Imports and neighbouring files are read through `host`, which must outlive the checker.
  // `folders` are those of all the files that will be checked, if there are several.
  explicit Checker(const eval::World& world, std::vector<std::string> folders = {});
  // For texts that are not files of a folder, such as those of a ConfigMap: these are each one's neighbours.
  Checker(const eval::World& world, std::vector<eval::SourceFile> neighbours);
  // For a caller that keeps the names in folders up to date itself.
  Checker(const eval::World& world, std::shared_ptr<const alloy::Neighbours> neighbours);
  ~Checker();

  // Accepts any bytes, and reports syntax errors too. The findings of `file` come first, and then those of
  // each file that it imports and that has an error.
  std::vector<Findings> Check(const eval::SourceFile& file, syntax::Language language,
                              const Options& options) const;

  // For Alloy that is some of the statements of a `component`, such as the stages of a `loki.process`.
  Findings CheckPartOfBody(const eval::SourceFile& file, std::string_view component, Options options) const;

  // Takes one or more Alloy files as one config. Their findings come first, in the order given.
  std::vector<Findings> CheckTogether(std::span<const eval::SourceFile> files, const Options& options) const;

 private:
  const eval::World& world_;
  std::shared_ptr<const alloy::Neighbours> neighbours_;
  std::unique_ptr<alloy::SharedImports> imports_;
};

}  // namespace oxbow::check
