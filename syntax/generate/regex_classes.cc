#include "syntax/generate/regex_classes.h"

#include <unicode/uscript.h>

#include <cctype>
#include <fstream>
#include <functional>
#include <map>
#include <set>
#include <string>

#include "syntax/compose.h"
#include "syntax/generate/pinned.h"

namespace oxbow::generate {
namespace {

using Test = std::function<bool(UChar32)>;

struct Class {
  std::string members;
  std::string others;
};

std::string RangesOf(const Test& belongs) {
  std::string ranges;
  for (UChar32 first = 0; first <= UCHAR_MAX_VALUE; ++first) {
    if (!belongs(first)) continue;
    UChar32 last = first;
    while (last < UCHAR_MAX_VALUE && belongs(last + 1)) ++last;
    ranges += Compose(R"(\x{{{:x}}}-\x{{{:x}}})", first, last);
    first = last;
  }
  return ranges;
}

Class Listed(const Test& belongs) { return {RangesOf(belongs), RangesOf(std::not_fn(belongs))}; }

Class Named(std::string_view name) { return {Compose(R"(\p{{{}}})", name), Compose(R"(\P{{{}}})", name)}; }

std::string Loosely(std::string_view name) {
  std::string loose;
  for (const char letter : name) {
    if (letter != '_') loose += static_cast<char>(std::tolower(letter));
  }
  return loose;
}

void AddCategories(std::map<std::string, Class>& classes) {
  std::set<std::uint32_t> masks{U_GC_L_MASK, U_GC_LC_MASK, U_GC_M_MASK, U_GC_N_MASK,
                                U_GC_P_MASK, U_GC_S_MASK,  U_GC_Z_MASK, U_GC_C_MASK};
  for (int category = 0; category < U_CHAR_CATEGORY_COUNT; ++category) masks.insert(U_MASK(category));
  for (const std::uint32_t mask : masks) {
    const auto alias = [&](int choice) {
      return u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, static_cast<std::int32_t>(mask),
                                    static_cast<UPropertyNameChoice>(
                                        choice));  // NOLINT(*EnumCastOutOfRange): further aliases count on.
    };
    // RE2 has no `LC`, and leaves unassigned characters out of every class.
    const bool re2_differs = mask == U_GC_LC_MASK || (mask & U_GC_CN_MASK) != 0;
    const Class category =
        re2_differs ? Listed([&](UChar32 code_point) { return (CategoryMask(code_point) & mask) != 0; })
                    : Named(alias(0));
    for (int choice = 0; alias(choice) != nullptr; ++choice) classes[Loosely(alias(choice))] = category;
  }
}

UScriptCode ScriptOf(UChar32 code_point) {
  if (CategoryMask(code_point) == U_GC_CN_MASK) return USCRIPT_UNKNOWN;
  return static_cast<UScriptCode>(u_getIntPropertyValue(code_point, UCHAR_SCRIPT));
}

void AddScripts(std::map<std::string, Class>& classes) {
  constexpr std::uint8_t kUnicodeOfOldestRe2 = 13;
  std::map<UScriptCode, bool> is_in_re2;
  for (UChar32 code_point = 0; code_point <= UCHAR_MAX_VALUE; ++code_point)
    is_in_re2[ScriptOf(code_point)] |= !IsNewerThan(kUnicodeOfOldestRe2, code_point);
  is_in_re2.erase(USCRIPT_UNKNOWN);
  for (const auto& [script, is_known] : is_in_re2) {
    const auto belongs = [wanted = script](UChar32 code_point) { return ScriptOf(code_point) == wanted; };
    classes[Loosely(uscript_getName(script))] = is_known ? Named(uscript_getName(script)) : Listed(belongs);
  }
}

}  // namespace

void WriteRegexClasses(const char* path) {
  std::map<std::string, Class> classes{{"any", Named("Any")}, {"ascii", {"[:ascii:]", "[:^ascii:]"}}};
  AddCategories(classes);
  AddScripts(classes);
  classes["assigned"] = {classes["cn"].others, classes["cn"].members};
  std::ofstream out(path);
  out.exceptions(std::ios::failbit | std::ios::badbit);
  out << "constexpr NamedClass kNamedClasses[] = {\n";
  for (const auto& [name, row] : classes)
    out << Compose("{{\"{}\", R\"({})\", R\"({})\"}},\n", name, row.members, row.others);
  out << "};\n" << std::flush;
}

}  // namespace oxbow::generate
