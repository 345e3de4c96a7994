#include "workspace/document.h"

#include "printer/format.h"

namespace oxbow::workspace {

using syntax::Diagnostics;
using syntax::Source;

bool IsHostName(std::string_view path) {
  return path.ends_with(".yaml") || path.ends_with(".yml") || path.ends_with(".md");
}

printer::Options Region::FormatOptions(printer::Options chosen) const { return chosen; }
syntax::Range Region::ToHost(syntax::Range range) const { return range; }
syntax::Diagnostic Region::ToHost(syntax::Diagnostic diagnostic) const { return diagnostic; }
Diagnostics Region::ToHost(Diagnostics diagnostics) const { return diagnostics; }
std::optional<std::vector<syntax::TextEdit>> Region::ToHost(std::vector<syntax::TextEdit> edits) const {
  return edits;
}
std::optional<std::uint32_t> Region::FromHost(std::uint32_t offset) const { return offset; }

Document::Document(std::string_view path, Source source, std::optional<syntax::Language> language,
                   Templates /*templates*/)
    : source_(std::move(source)) {
  regions_.push_back(Region(source_, language.value_or(syntax::LanguageOfPath(path))));
}

const Region* Document::RegionAt(std::uint32_t /*host_offset*/) const { return &regions_.front(); }

bool Document::is_broken() const { return !problems_.empty(); }

std::optional<Source> Document::Rewrite(std::span<const Source> texts, Diagnostics& /*diagnostics*/) const {
  return regions_.empty() ? source_ : texts.front();
}

std::optional<Source> Document::Format(const printer::Options& options, Diagnostics& diagnostics) const {
  return printer::Format(source_, regions_.front().FormatOptions(options), diagnostics);
}

}  // namespace oxbow::workspace
