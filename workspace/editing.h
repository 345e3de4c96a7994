// A file that is being edited, be it a config or a host of several.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edit/operation.h"
#include "workspace/document.h"
#include "workspace/outside_uses.h"
#include "workspace/settings.h"

namespace oxbow::workspace {

// A document with a draft for each of its Alloy regions.
class OpenDocument {
 public:
  // `previous` is the same file before the last edit, whose trees may serve again.
  OpenDocument(const std::string& path, Document document, const Settings& settings,
               const OpenDocument* previous = nullptr);

  const std::string& path() const { return path_; }
  const Document& document() const { return document_; }
  // Those without a syntax error.
  std::span<edit::Draft* const> drafts() const { return usable_; }
  const Region& RegionOf(const edit::Draft& draft) const;

  // Whether the host, or any draft, has an error.
  bool failed() const;
  // Of the host and all drafts, at the host's offsets.
  syntax::Diagnostics Diagnose(bool with_host_warnings = true) const;
  // The new text, unless it has failed or now fails.
  std::optional<syntax::Source> Finish();

 private:
  struct Part {
    Part(const std::string& path, const Region& alloy, const Settings& settings, const edit::Draft* previous)
        : region(&alloy),
          draft(path, alloy.source(), alloy.FormatOptions(settings.format), TargetOf(settings.check),
                previous) {}

    const Region* region;
    edit::Draft draft;
  };

  std::string path_;
  Document document_;
  std::deque<Part> parts_;
  std::vector<edit::Draft*> usable_;
  syntax::Diagnostics rewrite_errors_;
};

// Applies the operation to all the drafts as one config if it merges, and else to each. The neighbours of a
// draft are the other regions of its host, or what `on_disk` knows of its folder; that may be null.
void EditDocuments(std::span<const OpenDocument* const> documents, OutsideUses* on_disk,
                   const edit::Operation& operation, edit::Context context);

}  // namespace oxbow::workspace
