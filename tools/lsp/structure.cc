// Links, symbols, folding and semantic tokens: the requests that cover every region of a file.
#include <algorithm>

#include "ide/lexical.h"
#include "tools/lsp/handlers.h"
#include "tools/lsp/roles.h"
#include "tools/lsp/uri.h"

namespace oxbow::lsp {
namespace {

using syntax::Range;
using workspace::Region;

void AddSymbols(const Request& request, const Region& region, const std::vector<ide::Symbol>& symbols,
                std::string_view container, std::vector<Json>& list) {
  for (const ide::Symbol& symbol : symbols) {
    const Json range = request.RangeJson(region.ToHost(symbol.range));
    const int kind = SymbolKindOf(symbol.role, request.client().all_symbol_kinds);
    if (request.client().nested_symbols) {
      const Json name_range = request.RangeJson(region.ToHost(symbol.name_range));
      std::vector<Json> children;
      AddSymbols(request, region, symbol.children, {}, children);
      list.push_back(Json::Object({{"name", symbol.name},
                                   {"kind", kind},
                                   {"range", range},
                                   {"selectionRange", name_range},
                                   {"children", std::move(children)}}));
    } else {
      list.push_back(
          Json::Object({{"name", symbol.name},
                        {"kind", kind},
                        {"location", Json::Object({{"uri", request.file().uri}, {"range", range}})},
                        {"containerName", OnlyIf(!container.empty(), container)}}));
      AddSymbols(request, region, symbol.children, symbol.name, list);
    }
  }
}

// Five numbers for each token, with its place relative to the one before.
class TokenWriter {
 public:
  TokenWriter(const Client& client, const Text& text, Range wanted)
      : client_(client), text_(text), wanted_(wanted) {}

  // Not every editor takes a token that spans lines.
  void Add(Range range, const ide::Highlight& highlight) {
    if (range.end <= wanted_.start || range.start >= wanted_.end) return;
    const auto known = std::ranges::find(client_.token_types, TermsOf(highlight.role).token_type);
    if (known == client_.token_types.end()) return;
    const auto type = known - client_.token_types.begin();
    const int modifiers = (highlight.defines ? BitOf(kTokenModifiers[0]) : 0) |
                          (highlight.deprecated ? BitOf(kTokenModifiers[1]) : 0) |
                          (highlight.from_library ? BitOf(kTokenModifiers[2]) : 0);
    for (std::uint32_t at = std::max(range.start, written_); at < range.end;) {
      const Position start = text_.PositionOf(at);
      written_ = std::min(range.end, text_.LineRange(start.line).end);
      if (const std::uint32_t length = text_.PositionOf(written_).column - start.column; length > 0) {
        const std::uint32_t column = start.column - (start.line == last_.line ? last_.column : 0);
        numbers_.insert(numbers_.end(), {start.line - last_.line, column, length, type, modifiers});
        last_ = start;
      }
      at = text_.LineRange(start.line + 1).start;
    }
  }

  Json Finish() && { return Json::Object({{"data", std::move(numbers_)}}); }

 private:
  int BitOf(std::string_view modifier) const {
    const auto known = std::ranges::find(client_.token_modifiers, modifier);
    return known != client_.token_modifiers.end() ? 1 << (known - client_.token_modifiers.begin()) : 0;
  }

  const Client& client_;
  const Text& text_;
  Range wanted_;
  std::uint32_t written_ = 0;
  Position last_;
  std::vector<Json> numbers_;
};

}  // namespace

Json DocumentLinks(const Request& request) {
  std::vector<Json> list;
  for (const Region& region : request.document().regions()) {
    for (const ide::Link& link : request.Analyse(region)->Links()) {
      list.push_back(Json::Object({{"range", request.RangeJson(region.ToHost(link.range))},
                                   {"target", link.is_url ? link.target : UriOfPath(link.target)}}));
    }
  }
  return list;
}

Json DocumentSymbols(const Request& request) {
  std::vector<Json> list;
  for (const Region& region : request.document().regions())
    AddSymbols(request, region, request.Analyse(region)->Symbols(), {}, list);
  return list;
}

Json FoldingRanges(const Request& request) {
  const Text& text = request.file().text;
  std::vector<Json> list;
  std::optional<std::uint32_t> last_start;
  for (const Region& region : request.document().regions()) {
    for (const ide::Fold& fold : ide::FindFolds(request.Analyse(region)->tree())) {
      const Range range = region.ToHost(fold.range);
      const std::uint32_t start = text.PositionOf(range.start).line;
      const std::uint32_t end = text.PositionOf(range.end).line;
      // A line has room for one marker, which goes to the outermost.
      if (start == end || std::exchange(last_start, start) == start) continue;
      list.push_back(Json::Object(
          {{"startLine", start}, {"endLine", end}, {"kind", OnlyIf(fold.is_comment, "comment")}}));
    }
  }
  return list;
}

Json SemanticTokens(const Request& request) {
  const Text& text = request.file().text;
  TokenWriter writer(request.client(), text,
                     request.params().Has("range") ? ReadRange(text, request.params()["range"])
                                                   : Range::At(0, text.content().size()));
  for (const Region& region : request.document().regions()) {
    for (const ide::Highlight& highlight : request.Analyse(region)->Highlights())
      writer.Add(region.ToHost(highlight.range), highlight);
  }
  return std::move(writer).Finish();
}

}  // namespace oxbow::lsp
