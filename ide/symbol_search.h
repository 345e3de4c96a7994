// Searches many texts for the components, modules and maps whose names are like a query. It only parses them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ide/answers.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::ide {

// An editor asks again at each letter, so no more are of use.
inline constexpr std::size_t kMostSymbolsFound = 500;

struct FoundSymbol {
  std::size_t text;  // How many were searched before its own.
  std::string name;  // As a reference spells it: `loki.write.central`.
  std::string container;
  Role role;
  syntax::Range range;
};

class SymbolSearch {
 public:
  // Its letters and digits must be in a name in that order, in either case. An empty one finds all.
  explicit SymbolSearch(std::string_view query);

  void Search(const syntax::Source& source, syntax::Language language);
  // Those that end in the query come first, then those that have it in one piece.
  std::vector<FoundSymbol> Best() &&;

 private:
  enum Match : std::uint8_t { kAtEnd, kInOnePiece, kScattered };

  void SearchModule(syntax::NodeRef parent, const std::string& container);
  void Consider(FoundSymbol symbol);

  std::string query_;
  std::size_t searched_ = 0;
  std::vector<FoundSymbol> found_[kScattered + 1];
};

}  // namespace oxbow::ide
