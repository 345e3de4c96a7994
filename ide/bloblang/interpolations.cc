#include "ide/bloblang/interpolations.h"

#include <algorithm>

#include "ide/bloblang/analysis.h"
#include "syntax/bloblang/interpolations.h"
#include "syntax/bloblang/parse.h"
#include "syntax/compose.h"

namespace oxbow::ide::bloblang {
namespace {

using syntax::Range;

// One interpolation, read as a mapping of its own. Parentheses in place of its marks keep statements out.
class Piece {
 public:
  Piece(const eval::SourceFile& file, Range expression, const Surroundings& surroundings)
      : start_(expression.start - 1),
        end_(expression.end),
        analysis_(Analyse({file.path, syntax::Source(Compose("({})", file.source.Slice(expression)))},
                          surroundings)) {}

  const Analysis* operator->() const { return analysis_.get(); }
  std::uint32_t Inside(std::uint32_t offset) const { return offset - start_; }
  Range Outside(Range range) const {
    return {std::min(range.start + start_, end_), std::min(range.end + start_, end_)};
  }

 private:
  std::uint32_t start_;
  std::uint32_t end_;
  std::unique_ptr<Analysis> analysis_;
};

class InterpolationAnalysis final : public Analysis {
 public:
  InterpolationAnalysis(eval::SourceFile file, Surroundings surroundings)
      : file_(std::move(file)), surroundings_(std::move(surroundings)) {
    surroundings_.options.bloblang.place.is_interpolated = false;
  }

  const syntax::Tree& tree() const override { return no_tree_; }

  Completions Complete(std::uint32_t offset) const override {
    const std::optional<Piece> piece = PieceAt(offset);
    if (!piece) return {Range::EmptyAt(offset)};
    Completions completions = (*piece)->Complete(piece->Inside(offset));
    completions.replaced = piece->Outside(completions.replaced);
    return completions;
  }

  std::optional<Hover> Describe(std::uint32_t offset) const override {
    const std::optional<Piece> piece = PieceAt(offset);
    std::optional<Hover> hover = piece ? (*piece)->Describe(piece->Inside(offset)) : std::nullopt;
    if (hover) hover->range = piece->Outside(hover->range);
    return hover;
  }

  std::optional<CallHelp> DescribeCall(std::uint32_t offset) const override {
    const std::optional<Piece> piece = PieceAt(offset);
    return piece ? (*piece)->DescribeCall(piece->Inside(offset)) : std::nullopt;
  }

  // Only a lambda defines a name here.
  std::optional<Occurrence> Definition(std::uint32_t offset) const override {
    const std::vector<Occurrence> all = Occurrences(offset, Reach::kFile);
    const auto found = std::ranges::find_if(all, &Occurrence::defines);
    return found != all.end() ? std::optional(*found) : std::nullopt;
  }

  std::vector<Occurrence> Occurrences(std::uint32_t offset, Reach /*reach*/) const override {
    const std::optional<Piece> piece = PieceAt(offset);
    if (!piece) return {};
    std::vector<Occurrence> all = (*piece)->Occurrences(piece->Inside(offset), Reach::kFile);
    for (Occurrence& each : all) each = {file_, piece->Outside(each.range), each.defines};
    return all;
  }

  std::optional<Range> Renameable(std::uint32_t offset) const override {
    const std::optional<Piece> piece = PieceAt(offset);
    const std::optional<Range> name = piece ? (*piece)->Renameable(piece->Inside(offset)) : std::nullopt;
    return name ? std::optional(piece->Outside(*name)) : std::nullopt;
  }

  std::vector<Rewrite> Rename(std::uint32_t offset, const std::string& name,
                              const printer::Options& format) const override {
    const std::optional<Piece> piece = PieceAt(offset);
    if (!piece) throw Refusal("only a lambda's parameter can be renamed here");
    // The piece refuses what is not safe, but its new text has the parentheses.
    if ((*piece)->Rename(piece->Inside(offset), name, format).empty()) return {};
    std::vector<syntax::TextEdit> edits;
    for (const Occurrence& each : Occurrences(offset, Reach::kFile)) edits.push_back({each.range, name});
    return {{file_, ApplyEdits(file_.source, std::move(edits))}};
  }

  // A comment would become a part of the string.
  std::vector<Action> Remedies(const syntax::Diagnostic& /*finding*/,
                               const printer::Options& /*format*/) const override {
    return {};
  }

  std::vector<Link> Links() const override { return {}; }
  std::vector<Symbol> Symbols() const override { return {}; }

  std::vector<Highlight> Highlights() const override {
    std::vector<Highlight> all;
    for (const syntax::bloblang::Interpolation& interpolation : interpolations_) {
      const Piece piece(file_, interpolation.expression, surroundings_);
      for (Highlight highlight : piece->Highlights()) {
        highlight.range = piece.Outside(highlight.range);
        if (highlight.range.size() > 0) all.push_back(highlight);
      }
    }
    return all;
  }

 private:
  std::optional<Piece> PieceAt(std::uint32_t offset) const {
    for (const auto& [range, is_well_framed] : interpolations_) {
      if (range.start <= offset && offset <= range.end) return Piece(file_, range, surroundings_);
    }
    return std::nullopt;
  }

  eval::SourceFile file_;
  Surroundings surroundings_;  // Of each piece.
  syntax::Diagnostics ignored_;
  std::vector<syntax::bloblang::Interpolation> interpolations_ =
      syntax::bloblang::FindInterpolations(file_.source.text(), ignored_);
  syntax::Tree no_tree_ = syntax::bloblang::Parse(syntax::Source(), ignored_);  // So nothing folds.
};

}  // namespace

std::unique_ptr<Analysis> AnalyseInterpolations(const eval::SourceFile& file,
                                                const Surroundings& surroundings) {
  return std::make_unique<InterpolationAnalysis>(file, surroundings);
}

}  // namespace oxbow::ide::bloblang
