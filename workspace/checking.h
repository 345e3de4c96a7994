// Checks and fixes files of any kind, region by region.
#pragma once

#include <map>
#include <mutex>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "check/check.h"
#include "workspace/discovery.h"
#include "workspace/document.h"

namespace oxbow::workspace {

// Threads may share one. As with `check::Checker`, make a new one once files may have changed.
class DocumentChecker {
 public:
  explicit DocumentChecker(const eval::Host& host) : host_(host), checker_(host) {}

  // The document's findings come first, in its own offsets, and then those of the files that it imports.
  // The neighbours of a config inside a host are the host's other configs.
  std::vector<check::Findings> Check(const Document& document, const std::string& path,
                                     const check::Options& options) const;

  // Likewise once no fix is left: the source of the first findings is the document's new text.
  std::vector<check::Findings> Fix(const Document& document, const std::string& path,
                                   const check::Options& options) const;

  // Both, for plain Alloy files that are one config.
  std::vector<check::Findings> CheckTogether(std::span<const eval::SourceFile> files,
                                             const check::Options& options) const;
  std::vector<check::Findings> FixTogether(std::span<const eval::SourceFile> files,
                                           const check::Options& options) const;

 private:
  const eval::Host& host_;
  check::Checker checker_;
};

// Groups inputs as Alloy would load them: the `.alloy` files directly in a folder of `paths` are one config,
// and the Alloy files that were named are another. The walk's other Alloy files are in no group. Hosts and
// mappings are each alone. Gives indexes of `inputs`.
std::vector<std::vector<std::size_t>> GroupIntoConfigs(std::span<const Input> inputs,
                                                       std::span<const std::string> paths,
                                                       std::optional<syntax::Language> language);

// Keeps a module's mistake from being shown for the module and again for each file that imports it.
// Threads may share it.
class ImportedErrors {
 public:
  // The first `given` of `findings` are being shown; the rest are of imported files.
  void Note(std::span<const check::Findings> findings, std::size_t given);

  // What no given file has shown, in path order.
  std::vector<check::Findings> TakeUnshown();

 private:
  using Error = std::pair<std::uint32_t, syntax::Code>;

  std::mutex mutex_;
  std::vector<std::pair<std::string, std::set<Error>>> shown_;
  std::multimap<std::string, check::Findings> imported_;
};

}  // namespace oxbow::workspace
