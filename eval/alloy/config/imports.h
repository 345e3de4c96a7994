// Loads the modules that `import.file` and `import.string` name. Nothing is ever fetched.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "eval/alloy/config/module.h"
#include "eval/host.h"

namespace oxbow::eval::alloy {

struct Imported {
  std::unique_ptr<Module> module;  // Null if a file of it has a syntax error.
  std::string folder;              // Its `module_path`.
  std::string read_error;          // If a file of it is there but cannot be read, which and why.
};

class Imports {
 public:
  // Each document that is loaded is added to `documents`.
  Imports(const Host& host, std::deque<Document>& documents, Inspector* inspector)
      : host_(host), documents_(documents), inspector_(inspector) {}

  // A relative path is tried from the current folder, as Alloy does, and then from `folder`.
  // Null if there is nothing to read, as when the path is one on the collector's machine.
  const Imported* FromFile(const std::string& path, const std::string& folder);

  // `content` is the expression that gave `text`, in the block `import`.
  const Imported& FromString(std::string_view text, const Entity& import, syntax::NodeRef content,
                             const std::string& folder);

  // Moves what was found in imported strings to the documents that hold them.
  void ReportAtImporters();

 private:
  struct Embedded {
    std::unique_ptr<Document> document;
    Document* holder;
    syntax::NodeRef content;
  };

  const Host& host_;
  std::deque<Document>& documents_;
  Inspector* inspector_;
  std::map<std::string, Imported> by_path_;
  std::map<std::tuple<const Entity*, std::string, std::string>, Imported> by_text_;
  std::vector<Embedded> embedded_;
};

// The folder that holds `path`; `.` if it names none.
std::string FolderOf(std::string_view path);

}  // namespace oxbow::eval::alloy
