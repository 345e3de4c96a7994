#include "fuzz/properties/printing.h"

#include <string>
#include <vector>

#include "fuzz/properties/violation.h"
#include "printer/alloy/layout.h"
#include "printer/format.h"
#include "syntax/parse.h"

namespace oxbow::properties {
namespace {

using namespace syntax;
using printer::LineEnding;
using printer::Verdict;

// Written apart from the printer's own proof, so that each checks the other.
struct Content {
  std::vector<std::string> tokens;
  std::vector<std::string> comments;
  std::vector<NodeKind> shape;
};

Content ContentOf(const Tree& tree, Language language) {
  const bool is_alloy = language == Language::kAlloy;
  Content content;
  for (TokenRef token = tree.root().first_token(); !token.Is(TokenKind::kEndOfFile); token = token.next()) {
    if (is_alloy && token.Is(TokenKind::kComma) && IsCloser(token.next().kind())) continue;
    std::string& text = content.tokens.emplace_back(token.text());
    const bool is_raw_key =
        is_alloy && token.Is(TokenKind::kRawString) && token.next().Is(TokenKind::kAssign);
    if (is_raw_key && text.find_first_of("\\\"\r\n") == std::string::npos) text.front() = text.back() = '"';
  }
  for (const Comment& comment : tree.comments()) {
    std::string& text = content.comments.emplace_back(tree.source().Slice(comment.range));
    std::erase(text, '\r');
    if (!is_alloy) text.erase(text.find_last_not_of(" \t") + 1);
  }
  for (std::uint32_t id = 1; id <= tree.node_count(); ++id)
    content.shape.push_back(tree.node(NodeId{id}).kind());
  return content;
}

Content ContentOfValid(const Source& source, Language language, std::string_view property) {
  Diagnostics diagnostics;
  const Tree tree = Parse(source, language, diagnostics);
  Require(diagnostics.empty(), property);
  return ContentOf(tree, language);
}

// As threads might: it takes several jobs at once, and runs the last of them first.
void RunBackwards(const platform::JobSource& next) {
  constexpr unsigned kAtOnce = 3;
  for (bool more = true; more;) {
    std::vector<platform::Job> jobs;
    while (more && jobs.size() < kAtOnce) more = static_cast<bool>(jobs.emplace_back(next()));
    if (!more) jobs.pop_back();
    std::vector<platform::Delivery> deliveries(jobs.size());
    for (auto index = static_cast<unsigned>(jobs.size()); index-- > 0;)
      deliveries[index] = jobs[index](index);
    for (const platform::Delivery& deliver : deliveries) {
      if (!deliver()) return;
    }
  }
}

void CheckComparison(const Source& source, printer::Options options) {
  using printer::alloy::Comments;
  Diagnostics errors;
  const Tree tree = Parse(source, Language::kAlloy, errors);
  if (!errors.empty()) return;
  if (options.line_ending == LineEnding::kKeep) options.line_ending = LineEnding::kLf;
  for (const Comments comments : {Comments::kSlide, Comments::kSlideToTheEnd, Comments::kStayPut}) {
    const std::optional<Source> printed = printer::alloy::LayOut(tree, options, comments);
    Require(
        printer::alloy::IsLaidOut(tree, options, comments) == (printed && printed->text() == source.text()),
        "comparing the gaps agrees with printing them");
  }
}

// A few blanks of a formatted text are doubled, dropped or moved, which is what a comparison could miss.
void CheckComparisonNear(std::string_view formatted, const printer::Options& options) {
  CheckComparison(Source(formatted), options);
  constexpr std::size_t kPlaces = 4;
  for (std::size_t place = 0; place < kPlaces; ++place) {
    const std::size_t at = formatted.find_first_of(" \t\n", formatted.size() * place / kPlaces);
    if (at == std::string_view::npos) return;
    std::string text(formatted);
    place % 2 == 0 ? text.insert(at, 1, formatted[at]) : text.erase(at, 1);
    CheckComparison(Source(text), options);
    if (const std::size_t stop = text.find("  =", at + 2); stop != std::string::npos)
      CheckComparison(Source(text.erase(stop, 1)), options);
  }
}

}  // namespace

void CheckPrinting(std::string_view text, const printer::Options& options) {
  const Source source(text);
  Diagnostics errors;
  std::vector<TextEdit> repairs;
  const Tree tree = Parse(source, options.language, errors, options.repair ? &repairs : nullptr);

  Diagnostics diagnostics;
  const std::optional<Source> output = printer::Format(source, options, diagnostics);
  Require(output.has_value() == errors.empty() && diagnostics.size() == errors.size(),
          "only a syntax error is refused");
  const Verdict verdict = !output                  ? Verdict::kRefused
                          : output->text() == text ? Verdict::kFormatted
                                                   : Verdict::kWouldChange;
  Require(printer::CheckFormat(source, options, diagnostics) == verdict, "checking agrees with formatting");

  printer::Options by_section = options;
  by_section.section_size = 1;
  const printer::PiecewiseText pieces{
      text.size(), [&](std::size_t offset, std::size_t count) { return text.substr(offset, count); }};
  for (const auto scheduler : {platform::RunOneByOne, RunBackwards}) {
    const std::optional<Source> joined = printer::Format(source, by_section, diagnostics, scheduler);
    Require(joined.has_value() == output.has_value() && (!joined || joined->text() == output->text()) &&
                printer::CheckFormat(source, by_section, diagnostics, scheduler) == verdict,
            "sections do not affect the result");
    Require(printer::CheckFormatInPieces(pieces, by_section, scheduler).value_or(verdict) == verdict,
            "reading in pieces does not affect the result");
  }
  if (!output) return;
  if (options.language == Language::kAlloy) {
    CheckComparison(source, options);
    CheckComparisonNear(output->text(), options);
  }

  const Content before =
      repairs.empty() ? ContentOf(tree, options.language)
                      : ContentOfValid(ApplyEdits(source, repairs), options.language, "repairs repair");
  const Content after = ContentOfValid(*output, options.language, "the output parses");
  Require(before.tokens == after.tokens && before.shape == after.shape, "the output has the same tokens");
  Require(before.comments == after.comments, "the output has the same comments");
  Require(printer::CheckFormat(*output, options, diagnostics) == Verdict::kFormatted, "the output is stable");
}

void CheckPrinting(std::string_view text, std::size_t variant, Language language) {
  CheckPrinting(text, printer::Options{.language = language});
  CheckPrinting(text, printer::Options{.language = language,
                                       .indent = static_cast<int>(variant % 5),
                                       .line_ending = static_cast<LineEnding>(variant / 5 % 3),
                                       .repair = variant / 15 % 2 == 0});
}

}  // namespace oxbow::properties
