// The projects that speak Bloblang.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace oxbow::syntax::bloblang {

// An unknown dialect is read as Benthos, but may have any further function or method.
enum class Dialect : std::uint8_t { kUnknown, kBenthos, kConnect, kBento };

// Its grammar holds that of each other, so it reads a text of any dialect.
inline constexpr Dialect kWidestDialect = Dialect::kBento;

inline constexpr Dialect kDialects[] = {Dialect::kBenthos, Dialect::kConnect, Dialect::kBento};

// As the setting spells it.
constexpr std::string_view NameOfDialect(Dialect dialect) {
  constexpr std::string_view kNames[] = {"", "benthos", "connect", "bento"};
  return kNames[static_cast<std::size_t>(dialect)];
}

constexpr std::optional<Dialect> ParseDialect(std::string_view name) {
  for (const Dialect dialect : kDialects) {
    if (NameOfDialect(dialect) == name) return dialect;
  }
  return std::nullopt;
}

}  // namespace oxbow::syntax::bloblang
