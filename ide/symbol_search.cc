#include "ide/symbol_search.h"

#include <algorithm>

#include "model/module.h"
#include "syntax/bloblang/views.h"
#include "syntax/parse.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::ide {
namespace {

// So `loki.write "a"` finds `loki.write.a`.
std::string LettersOf(std::string_view name) {
  std::string letters = syntax::InLowerCase(name);
  std::erase_if(letters, [](char byte) {
    return syntax::IsAscii(byte) && !syntax::IsAsciiLetter(byte) && !syntax::IsAsciiDigit(byte);
  });
  return letters;
}

}  // namespace

SymbolSearch::SymbolSearch(std::string_view query) : query_(LettersOf(query)) {}

void SymbolSearch::Search(const syntax::Source& source, syntax::Language language) {
  if (found_[kAtEnd].size() < kMostSymbolsFound) {
    syntax::Diagnostics ignored;
    const syntax::Tree tree =
        syntax::Parse(source, language, ignored, nullptr, syntax::bloblang::kWidestDialect);
    if (language == syntax::Language::kAlloy) SearchModule(tree.root(), "");
    for (const syntax::NodeRef node : tree.root().children()) {
      const auto map = syntax::Cast<syntax::bloblang::Map>(node);
      if (map && map->name())
        Consider(
            {searched_, syntax::bloblang::Decode(map->name()), "", Role::kFunction, map->name().range()});
    }
  }
  ++searched_;
}

void SymbolSearch::SearchModule(syntax::NodeRef parent, const std::string& container) {
  using syntax::alloy::Block;
  for (const syntax::NodeRef node : parent.children()) {
    if (!Block::Fits(node)) continue;
    const Block::Header header = Block(node).header();
    const std::string name = model::NameOf(Block(node));
    if (name == "template" && !container.empty()) {
      SearchModule(node, container);
      continue;
    }
    const bool has_label = header.label && header.label.flaw() == syntax::Flaw::kNone;
    const std::string id = has_label ? model::IdOf(Block(node)) : name;
    Consider({searched_, id, container, Role::kComponent,
              header.first_part.RangeThrough(has_label ? header.label : header.last_part)});
    if (name == "declare" || name == "foreach") SearchModule(node, id);
  }
}

void SymbolSearch::Consider(FoundSymbol symbol) {
  const std::string name = LettersOf(symbol.name);
  std::size_t matched = 0;
  for (const char letter : name) matched += matched < query_.size() && query_[matched] == letter ? 1U : 0U;
  if (matched < query_.size() || name.empty()) return;
  const Match match = name.ends_with(query_)                   ? kAtEnd
                      : name.find(query_) != std::string::npos ? kInOnePiece
                                                               : kScattered;
  if (found_[match].size() < kMostSymbolsFound) found_[match].push_back(std::move(symbol));
}

std::vector<FoundSymbol> SymbolSearch::Best() && {
  std::vector<FoundSymbol> best;
  for (std::vector<FoundSymbol>& equals : found_) {
    for (FoundSymbol& symbol : equals) {
      if (best.size() < kMostSymbolsFound) best.push_back(std::move(symbol));
    }
  }
  return best;
}

}  // namespace oxbow::ide
