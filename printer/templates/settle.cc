#include "printer/templates/settle.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "printer/alloy/layout.h"
#include "printer/templates/gaps.h"
#include "syntax/limits.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::printer::templates {
namespace {

using syntax::Source;

constexpr int kMostTemplatePasses = 16;
constexpr std::string_view kSpaces = " \t\r\n";

// Reads the gaps out of the plain layout of the same pieces.
class LaidOutGaps {
 public:
  explicit LaidOutGaps(std::string_view text) : rest_(text.substr(syntax::ByteOrderMarkSize(text))) {}

  // Nothing where the layout adds or drops a trailing comma. A template keeps its own, and so its lines
  // there.
  std::optional<std::string_view> Before(std::string_view piece) {
    const std::string_view gap = rest_.substr(0, rest_.find_first_not_of(kSpaces));
    const bool has_comma = rest_.substr(gap.size()).starts_with(',');
    if (piece == "," && !has_comma) {
      dropped_comma_ = true;
      return std::nullopt;
    }
    const bool adds_comma = has_comma && !piece.starts_with(',');
    rest_.remove_prefix(gap.size() + (adds_comma ? 1 : 0));
    for (const char byte : piece) {
      if (!syntax::IsOneOf(byte, kSpaces))
        rest_.remove_prefix(std::min(rest_.find_first_not_of(kSpaces), rest_.size() - 1) + 1);
    }
    const bool is_comment = piece.starts_with('/') && piece.size() > 1;
    const bool follows_comma = dropped_comma_ || adds_comma;
    dropped_comma_ = follows_comma && is_comment;
    return follows_comma ? std::nullopt : std::optional(gap);
  }

 private:
  std::string_view rest_;
  bool dropped_comma_ = false;
};

class Respacer {
 public:
  Respacer(const syntax::Tree& tree, const Options& options)
      : source_(tree.source()), markup_(*tree.markup()), pieces_(PiecesOf(tree)) {
    // The line ends inside a piece stay, so the others must go on matching them.
    const auto lines = std::ranges::find_if(pieces_, [&](const Piece& piece) {
      return !piece.is_token && source_.Slice(piece.range).find('\n') != std::string_view::npos;
    });
    uses_crlf_ = lines == pieces_.end() ? options.line_ending == LineEnding::kCrlf
                                        : source_.Slice(lines->range).find("\r\n") != std::string_view::npos;
  }

  Source Run(std::string_view laid_out) {
    LaidOutGaps gaps(laid_out);
    for (const Piece& piece : pieces_) {
      NoteMargin(piece);
      const std::string_view old = source_.Slice(piece.gap);
      const std::optional<std::string_view> wanted = gaps.Before(source_.Slice(piece.range));
      WriteGap(wanted ? Choose(piece, old, *wanted) : std::string(old));
      text_ += source_.Slice(piece.range);
    }
    return Source(text_).As(source_.dialect());
  }

 private:
  // A definition may be indented for the YAML that it is rendered into. Its outermost line says how far.
  void NoteMargin(const Piece& piece) {
    const std::span<const syntax::Range> around =
        markup_.definitions.In(syntax::Range::At(piece.range.start, 1));
    const syntax::Range definition = around.empty() ? syntax::Range() : around.front();
    if (std::exchange(definition_, definition) == definition) return;
    std::optional<std::string_view> least;
    for (const Piece& inner : syntax::templates::Overlapping(pieces_, definition, &Piece::range)) {
      const auto [lines, blanks] = SplitGap(source_.Slice(inner.gap));
      const std::string_view spaces = blanks.substr(0, blanks.find_first_not_of(' '));
      if (inner.is_token && !lines.empty() && inner.keep != Keep::kAll)
        least = std::min(spaces, least.value_or(spaces));
    }
    margin_ = least.value_or("");
  }

  std::string Choose(const Piece& piece, std::string_view old, std::string_view wanted) const {
    const auto [old_lines, old_blanks] = SplitGap(old);
    auto [lines, blanks] = SplitGap(wanted);
    const Keep keep = piece.may_break && !lines.empty() ? Keep::kNothing : piece.keep;
    if (keep >= Keep::kLines && lines.empty() != old_lines.empty()) return std::string(old);
    std::string gap(keep >= Keep::kLineEnds
                        ? old_lines
                        : lines.substr(std::min(lines.find_first_of("\r\n"), lines.size())));
    const bool has_margin = !lines.empty() && !margin_.empty();
    if (has_margin) gap += margin_;
    for (const char blank : blanks) gap += has_margin && blank == '\t' ? "  " : std::string(1, blank);
    return MayChange(piece, old, gap) ? gap : std::string(old);
  }

  void WriteGap(std::string_view gap) {
    for (std::size_t at = 0; at < gap.size(); ++at) {
      if (gap[at] == '\n' && uses_crlf_) text_ += '\r';
      if (!gap.substr(at).starts_with("\r\n")) text_ += gap[at];
    }
  }

  const Source& source_;
  const syntax::templates::Markup& markup_;
  std::vector<Piece> pieces_;
  bool uses_crlf_;
  syntax::Range definition_;
  std::string_view margin_;
  std::string text_;
};

}  // namespace

Settled Settle(syntax::Tree tree, const Options& options) {
  for (int pass = 0; pass < kMostTemplatePasses; ++pass) {
    const std::optional<Source> plain = alloy::LayOut(tree, options, alloy::Comments::kStayPut);
    if (!plain) return {.too_large = true};
    const Source text = Respacer(tree, options).Run(plain->text());
    if (text.size() > syntax::kMaxSourceSize) return {.too_large = true};
    if (text.text() == tree.source().text()) return {.text = text};
    std::optional<syntax::Tree> next = ParseCleanly(text);
    if (!next || !RenderAlike(tree, *next)) break;
    tree = std::move(*next);
  }
  return {};
}

}  // namespace oxbow::printer::templates
