// One parsed file of a configuration, and what was found wrong with it.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <unordered_set>

#include "model/vocabulary.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::model {

class Doubts;
class Inspector;
struct Entity;
struct Imported;

// Nodes refer to its tree, so it cannot be moved.
class File {
 public:
  // Takes `\'` for an apostrophe, as the evaluator does.
  File(std::string path, const syntax::Source& source, Inspector* inspector = nullptr);
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  const std::string& path() const { return path_; }
  const syntax::Tree& tree() const { return tree_; }
  const syntax::Diagnostics& diagnostics() const { return diagnostics_; }
  // If not, it is neither resolved nor evaluated.
  bool parsed_cleanly() const { return parsed_cleanly_; }
  bool has_errors() const { return has_errors_; }
  // Null unless it is a template that parsed cleanly.
  const Doubts* doubts() const { return doubts_.get(); }
  Inspector* inspector() const { return inspector_; }

  // A module's text is evaluated once for each instance, but each of its faults is reported once.
  void Report(syntax::Diagnostic diagnostic);
  // Whether it is neither reported already nor refused by the inspector.
  bool IsNews(syntax::Diagnostic& diagnostic) const;

  // What evaluation keeps, for as long as the text lives.
  std::unordered_set<const void*> failed;  // The attributes and entities that fail in general.
  std::multimap<const Entity*, syntax::Diagnostic> held_until_used;  // By their `declare`.
  std::map<std::tuple<const Entity*, std::string, std::string>, std::shared_ptr<Imported>> imported_texts;

 private:
  std::string path_;
  Inspector* inspector_;
  syntax::Diagnostics diagnostics_;
  syntax::Tree tree_;
  bool parsed_cleanly_;
  bool has_errors_;
  std::shared_ptr<const Doubts> doubts_;
  std::set<std::tuple<std::uint32_t, std::uint32_t, syntax::Code>> reported_;
  std::size_t warnings_ = 0;
};

}  // namespace oxbow::model
