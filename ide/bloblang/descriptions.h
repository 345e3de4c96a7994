// Words for Bloblang's library and keywords. Hover and completion share them.
#pragma once

#include <span>
#include <string_view>

#include "eval/bloblang/builtin.h"
#include "ide/answers.h"

namespace oxbow::ide::bloblang {

Description DescribeBuiltin(const eval::bloblang::Builtin& builtin);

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
