#include "fuzz/properties/parsing.h"

#include <algorithm>
#include <string>
#include <vector>

#include "fuzz/properties/violation.h"
#include "syntax/bloblang/views.h"
#include "syntax/dump.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/line_index.h"
#include "syntax/parse.h"
#include "syntax/render.h"
#include "syntax/scan.h"
#include "syntax/walk.h"

namespace oxbow::properties {
namespace {

using namespace syntax;

class CoverageCheck final : public TreeVisitor {
 public:
  CoverageCheck(const Source& source, bool valid) : source_(source), valid_(valid) {}

  void Enter(NodeKind kind, Range range) override {
    Require(range.start == offset_, "a node starts at its first leaf");
    Require(!valid_ || kind != NodeKind::kError, "an error node comes with a diagnostic");
    ends_.push_back(range.end);
  }
  void Leave() override {
    Require(ends_.back() == offset_, "a node ends at its last leaf");
    ends_.pop_back();
  }
  void Leaf(std::string_view kind, Range range) override {
    Require(range.start == offset_ && range.end > range.start, "leaves follow each other");
    const bool blank = source_.Slice(range).find_first_not_of(" \t\r\n") == std::string_view::npos;
    Require(!valid_ || blank == (kind == "whitespace"), "white space is white space, and nothing else is");
    offset_ = range.end;
  }

  std::uint32_t offset() const { return offset_; }

 private:
  const Source& source_;
  bool valid_;
  std::uint32_t offset_ = 0;
  std::vector<std::uint32_t> ends_;
};

void CheckTokens(const Tree& tree) {
  const LineIndex lines(tree.source().text());
  const Token* previous = nullptr;
  for (const Token& token : tree.tokens()) {
    const bool is_last = &token == &tree.tokens().back();
    Require((token.kind == TokenKind::kEndOfFile) == is_last && (token.range.size() == 0) == is_last,
            "only the last token is empty, and it is the end of the file");
    Require(token.line == lines.PositionOf(token.range.start).line, "a token knows its line");
    const bool after_line_end =
        previous == nullptr || lines.PositionOf(previous->range.end).line < token.line;
    Require(token.starts_line == (after_line_end || is_last), "a token knows whether it starts a line");
    const auto is_plain = [](char byte) { return IsAscii(byte) && byte != '\n'; };
    Require(!token.plain || std::ranges::all_of(tree.source().Slice(token.range), is_plain),
            "plain tokens are ASCII on one line");
    previous = &token;
  }
  for (const Comment& comment : tree.comments()) {
    Require(comment.line == lines.PositionOf(comment.range.start).line &&
                comment.end_line == lines.PositionOf(comment.range.end).line,
            "a comment knows its lines");
    const TokenRef next = tree.token(comment.next_token);
    Require(comment.range.end <= next.start() &&
                (comment.next_token == TokenId{0} || next.previous().end() <= comment.range.start),
            "a comment lies in the gap before its token");
  }
}

// Returns the number of nodes in the subtree.
std::size_t CheckNodes(NodeRef node, std::size_t first_id) {
  std::size_t count = 0;
  TokenRef free = node.first_token();
  for (const NodeRef child : node.children()) {
    Require(child.first_token() >= free && child.last_token() <= node.last_token(),
            "children lie in their parent, in order");
    free = child.last_token().next();
    count += CheckNodes(child, first_id + count);
  }
  Require(static_cast<std::size_t>(node.id()) == first_id + count, "a subtree is one run, children first");
  return count + 1;
}

// The editor reads broken trees through the same views, so each is asked whether or not the text is valid.
bool HasAllParts(NodeRef node) {
  namespace views = syntax::bloblang;
  if (const auto view = Cast<views::Import>(node)) return bool(view->path());
  if (const auto view = Cast<views::Block>(node)) return bool(view->closer());
  if (const auto view = Cast<views::Map>(node)) return view->name() && view->block();
  if (const auto view = Cast<views::Binding>(node))
    return (view->name() || node.Is(NodeKind::kMeta)) && view->value();
  if (const auto view = Cast<views::Assignment>(node))
    return view->value() && views::Path::Fits(view->path());
  if (const auto view = Cast<views::Path>(node)) return view->first_segment().Is(TokenKind::kIdentifier);
  if (const auto view = Cast<views::Branch>(node))
    return (view->condition() || node.first_token().text() == "else") && view->body();
  if (const auto view = Cast<views::Match>(node)) return bool(view->cases());
  if (const auto view = Cast<views::Case>(node)) return bool(view->value());
  if (const auto view = Cast<views::Field>(node)) return bool(view->value());
  if (const auto view = Cast<views::Lambda>(node))
    return view->parameter().Is(TokenKind::kIdentifier) && view->body();
  if (const auto view = Cast<views::Named>(node)) return view->name() || node.Is(NodeKind::kMetadata);
  if (const auto view = Cast<views::Call>(node))
    return view->name().Is(TokenKind::kIdentifier) && view->list().closer();
  if (const auto view = Cast<views::NamedArgument>(node))
    return view->name().Is(TokenKind::kIdentifier) && view->value();
  if (const auto view = Cast<views::Context>(node)) return bool(view->content());
  if (const auto view = Cast<Enclosed>(node)) return view->content() && view->closer();
  return !node.Is(NodeKind::kUnary) || Unary(node).operand();
}

void CheckScanners(const Source& source) {
  // Some 16 places, which shift with the size, and take in the very end.
  const std::size_t stride = source.size() / 16 + 1;
  for (const char* at = source.data() + source.size() % stride; at <= source.data() + source.size();
       at += stride) {
    const auto size = static_cast<std::size_t>(source.data() + source.size() - at) % 40;
    Require(scan::Classify(at) == scan::plain::Classify(at) &&
                scan::SkipWord(at) == scan::plain::SkipWord(at) &&
                scan::SkipRun(at, ' ') == scan::plain::SkipRun(at, ' ') &&
                scan::Find<'"', '\\', '\n'>(at) == scan::plain::Find<'"', '\\', '\n'>(at) &&
                scan::Equal(at, source.data(), size) == scan::plain::Equal(at, source.data(), size),
            "vector and plain scanners agree");
#ifdef OXBOW_AVX2
    Require(!scan::avx2::Available() || scan::avx2::Classify(at) == scan::plain::Classify(at),
            "wide and plain scanners agree");
#endif
  }
}

bool IsSafeForTerminal(std::string_view text) {
  return !DiagnoseInvalidUtf8(text) &&
         std::ranges::none_of(text, [](char byte) { return IsAscii(byte) && byte < ' ' && byte != '\n'; });
}

}  // namespace

void CheckDiagnostics(const Source& source, const Diagnostics& diagnostics) {
  Require(diagnostics.size() <= diagnostics.limit(), "diagnostics are limited");
  std::uint32_t previous = 0;
  const auto inside = [&](Range range) { return range.start <= range.end && range.end <= source.size(); };
  for (const Diagnostic& diagnostic : diagnostics) {
    Require(inside(diagnostic.range) && (!diagnostic.note || inside(diagnostic.note->range)),
            "a diagnostic lies inside the source");
    Require(diagnostic.range.start >= previous && !diagnostic.message.empty(),
            "diagnostics are in order, and say something");
    previous = diagnostic.range.start;
    Require(diagnostic.fix.empty() || ApplyEdits(source, diagnostic.fix).text() != source.text(),
            "a fix changes the text");
  }
  Require(IsSafeForTerminal(Render(diagnostics, "file", source)),
          "rendered diagnostics hold no control characters");
}

void CheckParsing(std::string_view text, Language language) {
  const Source source(text);
  Diagnostics diagnostics;
  const Tree tree = Parse(source, language, diagnostics);

  CoverageCheck coverage(source, diagnostics.empty());
  Walk(tree, coverage);
  Require(coverage.offset() == text.size(), "the leaves spell the input");
  CheckTokens(tree);
  Require(CheckNodes(tree.root(), 1) == tree.node_count(), "every node is in the tree");
  for (std::uint32_t id = 1; language == Language::kBloblang && id <= tree.node_count(); ++id) {
    Require(HasAllParts(tree.node(NodeId{id})) || !diagnostics.empty(),
            "a part is missing only after an error");
  }
  CheckDiagnostics(source, diagnostics);
  CheckScanners(source);

  constexpr std::size_t kLargestDumped = 256;
  if (text.size() > kLargestDumped) return;
  DumpOutline(tree, [](std::string_view dump) {
    Require(IsSafeForTerminal(dump), "an outline holds no control characters");
  });
  DumpJson(tree, [](std::string_view dump) {
    Require(IsSafeForTerminal(dump), "JSON holds no control characters");
  });
}

}  // namespace oxbow::properties
