#include "check/alloy/parts.h"

#include <algorithm>
#include <string>

#include "catalog/catalog.h"
#include "model/doubts.h"
#include "model/file.h"

namespace oxbow::check::alloy {

bool HasOpenTemplate(std::span<const eval::SourceFile> files) {
  return std::ranges::any_of(files, [](const eval::SourceFile& file) {
    if (file.source.dialect() == syntax::Dialect::kNone) return false;
    const model::File parsed(file.path, file.source);
    return parsed.doubts() != nullptr && parsed.doubts()->is_fragment();
  });
}

Findings CheckPartOfBody(const eval::SourceFile& file, std::string_view component,
                         const catalog::Catalog& catalog,
                         const std::function<Findings(const eval::SourceFile&)>& check) {
  // The braces around it must not pair with one of its own.
  if (const model::File alone(file.path, file.source); !alone.parsed_cleanly())
    return {file.path, file.source, alone.diagnostics()};
  const catalog::CatalogEntry* entry = catalog.Find(component);
  const std::string header =
      std::string(component) + (entry != nullptr && !entry->labelled ? " {\n" : " \"part\" {\n");
  const auto size = static_cast<std::uint32_t>(file.source.size());
  const Findings whole =
      check({file.path, ApplyEdits(file.source, {syntax::TextEdit::Insert(0, header),
                                                 syntax::TextEdit::Insert(size, "\n}\n")})});

  const auto shift = static_cast<std::uint32_t>(header.size());
  const auto move_back = [&](syntax::Range& range) {
    const bool is_inside = range.start >= shift && range.end <= shift + size;
    range = is_inside ? syntax::Range{range.start - shift, range.end - shift} : syntax::Range();
    return is_inside;
  };
  Findings findings{file.path, file.source, syntax::Diagnostics(whole.diagnostics.limit())};
  for (syntax::Diagnostic diagnostic : whole.diagnostics) {
    // What the block as a whole lacks is in its other parts.
    if (!move_back(diagnostic.range)) {
      if (entry != nullptr) continue;
      diagnostic.guess.clear();
    }
    if (diagnostic.note && !move_back(diagnostic.note->range)) diagnostic.note.reset();
    if (!std::ranges::all_of(diagnostic.fix, move_back, &syntax::TextEdit::range)) diagnostic.fix.clear();
    findings.diagnostics.Add(std::move(diagnostic));
  }
  return findings;
}

}  // namespace oxbow::check::alloy
