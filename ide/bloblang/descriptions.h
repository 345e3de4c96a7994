// Words for Bloblang's library, keywords and maps. Hover and completion share them.
#pragma once

#include <span>
#include <string_view>

#include "eval/bloblang/builtin.h"
#include "ide/bloblang/programs.h"

namespace oxbow::ide::bloblang {

Description DescribeBuiltin(const eval::bloblang::Builtin& builtin);

// With the comments above its definition, and the name of its file if that is another.
Description DescribeMap(const MappingFile& file, const Mention& definition, bool is_imported);
// Likewise for the one that the own file means by that name.
Description DescribeMap(const Programs& programs, const std::string& name);

struct Keyword {
  std::string_view name;
  bool starts_statement;
  bool starts_value;
  std::string_view usage;
  std::string_view summary;
};

std::span<const Keyword> AllKeywords();
Description DescribeKeyword(const Keyword& keyword);

}  // namespace oxbow::ide::bloblang
