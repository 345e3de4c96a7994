// Checks and fixes files of any kind, region by region.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "check/check.h"
#include "workspace/document.h"

namespace oxbow::workspace {

// Threads may share one. As with `check::Checker`, make a new one once files may have changed.
class DocumentChecker {
 public:
  explicit DocumentChecker(const eval::World& world, std::vector<std::string> folders = {})
      : world_(world), checker_(world, std::move(folders)) {}
  DocumentChecker(const eval::World& world, std::shared_ptr<const check::alloy::Neighbours> neighbours)
      : world_(world), checker_(world, std::move(neighbours)) {}

  // The document's findings come first, in its own offsets, and then those of the files that it imports.
  // The neighbours of a config inside a host are the host's other configs.
  std::vector<check::Findings> Check(const Document& document, const std::string& path,
                                     const check::Options& options) const;

  // Likewise once no fix is left: the source of the first findings is the document's new text.
  std::vector<check::Findings> Fix(const Document& document, const std::string& path,
                                   const check::Options& options) const;

  // The findings that one region would have with this text, in the text's own offsets.
  syntax::Diagnostics CheckAs(const Document& document, const Region& region, const eval::SourceFile& text,
                              const check::Options& options) const;

  // `Check` and `Fix`, for plain Alloy files that are one config.
  std::vector<check::Findings> CheckTogether(std::span<const eval::SourceFile> files,
                                             const check::Options& options) const;
  std::vector<check::Findings> FixTogether(std::span<const eval::SourceFile> files,
                                           const check::Options& options) const;

 private:
  const eval::World& world_;
  check::Checker checker_;
};

}  // namespace oxbow::workspace
