// OTTL's functions: editors, whose names start in lower case, and converters.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace oxbow::inner::ottl {

// Versions are the minor ones of the OpenTelemetry Collector: 153 is v0.153. What this folder refuses was
// seen to be refused by that one. Where an older one may have taken it, a finding for that one is not
// certain.
inline constexpr int kMeasuredVersion = 153;

struct Parameter {
  // Every string allowed. Empty if the format lists none.
  std::vector<std::string_view> Choices() const;

  std::string_view name;
  std::string_view kind;    // As functions.cc lists them. Of the elements, for a list.
  std::string_view format;  // Of a constant: one that `CheckFormat` knows, or choices such as `asc|desc`.
  bool is_list = false;     // It must be written out, in brackets.
  bool is_optional = false;
};

struct Function {
  std::vector<Parameter> Parameters(int version) const;
  bool is_converter() const { return name[0] <= 'Z'; }

  std::string_view name;
  std::string_view signature;
  int since = 0;  // Also 0 if it is not known.
  // Who has it, as words. Empty for all.
  std::string_view contexts;
  std::string_view dialects;
};

std::span<const Function> AllFunctions();
// Null if no version has it anywhere.
const Function* FindFunction(std::string_view name);
// Empty if none is close.
std::string_view NearestFunction(std::string_view name, bool is_converter);

bool IsInContext(const Function& function, std::string_view context, int version);

}  // namespace oxbow::inner::ottl
