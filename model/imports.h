// Loads the modules that `import.file` and `import.string` name. Nothing is ever fetched.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "catalog/catalog.h"
#include "eval/world.h"
#include "model/frame.h"
#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

struct Imported {
  // Moves what was found in a string to the document that holds it.
  void ReportAtImporter() const;

  std::deque<File> documents;
  std::unique_ptr<Module> module;  // Null if a file of it has a syntax error, or cannot be read.
  std::string folder;              // Its `module_path`.
  std::string read_error;          // Which file cannot be read, and why.

  // Of a string: the document and the expression that gave it.
  File* holder = nullptr;
  syntax::NodeRef content;

  // Once it has been evaluated in general: its values, and what it imports.
  std::unique_ptr<Instance> instance;
  std::unique_ptr<Frame> frame;
  std::vector<const Imported*> imports;
};

// Configs may share one, in turn, so that a module which many import is parsed and evaluated once.
class Imports {
 public:
  // All three must outlive it.
  Imports(const World& world, const Catalog& catalog, Globals globals)
      : world_(world), catalog_(catalog), globals_(globals) {}

  // For the frames of its modules.
  Globals globals() const { return globals_; }

  // A relative path is tried from the current folder, as Alloy does, and then from `folder`.
  // Null if there is nothing to read, as when the path is one on the collector's machine.
  Imported* FromFile(const std::string& path, const std::string& folder);

  // `content` is the expression that gave `text`, in the block `import`, whose document keeps the result.
  Imported& FromString(std::string_view text, const Entity& import, syntax::NodeRef content,
                       const std::string& folder) const;

 private:
  const World& world_;
  const Catalog& catalog_;
  Globals globals_;
  std::map<std::string, Imported> by_path_;
};

// The folder that holds `path`; `.` if it names none.
std::string FolderOf(std::string_view path);

}  // namespace oxbow::model
