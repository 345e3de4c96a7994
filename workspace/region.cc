#include <algorithm>

#include "workspace/document.h"
#include "workspace/embedded/host.h"
#include "workspace/narrow_edits.h"

namespace oxbow::workspace {

using syntax::Diagnostic;
using syntax::Range;
using syntax::TextEdit;

namespace {

// Bloblang cannot end in a comment, so its last line feed matters. Alloy always gets one, like a file.
std::string_view TextOf(const embedded::Excerpt& excerpt) {
  const std::string_view text = excerpt.spelling.text();
  const bool keeps_line_feed = excerpt.ends_line || excerpt.role.language == syntax::Language::kAlloy;
  return keeps_line_feed ? text : text.substr(0, text.size() - 1);
}

}  // namespace

Region::Region(const embedded::Excerpt& excerpt, std::string_view host, int usual_indent)
    : source_(syntax::Source(TextOf(excerpt)).As(excerpt.role.dialect.value_or(syntax::Dialect::kNone))),
      language_(excerpt.role.language),
      is_fragment_(excerpt.role.is_fragment),
      is_formatted_(excerpt.role.is_formatted),
      is_new_(excerpt.role.is_new),
      part_of_(excerpt.role.part_of),
      place_(excerpt.role.place),
      spelling_(&excerpt.spelling),
      host_(host),
      usual_indent_(usual_indent) {}

printer::Options Region::FormatOptions(printer::Options chosen) const {
  chosen.language = language_;
  if (chosen.indent == printer::kUsualIndent) chosen.indent = usual_indent_;
  if (spelling_ == nullptr) return chosen;
  chosen.line_ending = printer::LineEnding::kLf;  // The host's are put back.
  // Bloblang's repairs are to a file's byte order mark and last line end, which are not a region's to change.
  chosen.repair = chosen.repair && language_ == syntax::Language::kAlloy;
  return chosen;
}

Range Region::ToHost(Range range) const { return spelling_ != nullptr ? spelling_->ToHost(range) : range; }

Diagnostic Region::ToHost(Diagnostic diagnostic) const {
  const std::string_view marked = source_.Slice(diagnostic.range);
  diagnostic.range = ToHost(diagnostic.range);
  // Where the host escapes the marked text, it would have to escape the guess too.
  if (spelling_ != nullptr && host_.substr(diagnostic.range.start, diagnostic.range.size()) != marked)
    diagnostic.guess.clear();
  if (diagnostic.note) diagnostic.note->range = ToHost(diagnostic.note->range);
  if (spelling_ != nullptr && !diagnostic.fix.empty()) diagnostic.fix = FixInHost(std::move(diagnostic.fix));
  return diagnostic;
}

// A region may have a fix on every line, so most must not cost a pass over all of it.
std::vector<TextEdit> Region::FixInHost(std::vector<TextEdit> fix) const {
  if (spelling_->is_folded()) return {};
  std::vector<TextEdit> moved;
  for (const TextEdit& edit : fix) {
    if (std::optional<TextEdit> in_place = spelling_->RespellInPlace(edit))
      moved.push_back(std::move(*in_place));
  }
  return moved.size() == fix.size() ? moved : ToHost(std::move(fix)).value_or(std::vector<TextEdit>());
}

syntax::Diagnostics Region::ToHost(syntax::Diagnostics diagnostics) const {
  if (spelling_ == nullptr) return diagnostics;
  syntax::Diagnostics moved(diagnostics.limit());
  for (const Diagnostic& diagnostic : diagnostics) moved.Add(ToHost(diagnostic));
  // Only adding one too many says that there were more. It goes last, so it is the one that is dropped.
  if (diagnostics.overflowed()) moved.Add(*std::prev(moved.end()));
  return moved;
}

std::optional<std::vector<TextEdit>> Region::ToHost(std::vector<TextEdit> edits) const {
  if (spelling_ == nullptr) return edits;
  const std::optional<std::string> spelt =
      spelling_->Respell(host_, ApplyEdits(source_, std::move(edits)).text());
  if (!spelt) return std::nullopt;
  const Range extent = spelling_->extent();
  std::vector<TextEdit> moved = NarrowEdits(host_.substr(extent.start, extent.size()), *spelt);
  for (TextEdit& edit : moved) edit.range = Range::At(extent.start + edit.range.start, edit.range.size());
  return moved;
}

std::optional<std::uint32_t> Region::FromHost(std::uint32_t offset) const {
  if (spelling_ == nullptr) return offset;
  const std::optional<std::uint32_t> inside = spelling_->FromHost(offset);
  return inside ? std::optional(std::min(*inside, static_cast<std::uint32_t>(source_.size()))) : std::nullopt;
}

}  // namespace oxbow::workspace
