#include "workspace/recognition.h"

#include <algorithm>
#include <optional>

#include "catalog/catalog.h"
#include "eval/text/reading.h"
#include "syntax/strings.h"

namespace oxbow::workspace {
namespace {

using eval::Cursor;

struct Header {
  std::string_view name;
  bool has_label;
};

void SkipBlanks(Cursor& cursor) {
  cursor.TakeWhile([](char byte) { return byte == ' ' || byte == '\t'; });
}

void SkipThrough(std::string_view end, Cursor& cursor) {
  const std::size_t found = cursor.rest().find(end);
  cursor.Skip(found == std::string_view::npos ? cursor.rest().size() : found + end.size());
}

void SkipPreamble(Cursor& cursor) {
  constexpr std::pair<std::string_view, std::string_view> kAsides[] = {
      {"//", "\n"}, {"#", "\n"},  {"/*", "*/"}, {"{{", "}}"},
      {"{%", "%}"}, {"{#", "#}"}, {"%{", "}"},  {"${", "}"}};
  while (true) {
    cursor.SkipSpace();
    const auto* aside = std::ranges::find_if(
        kAsides, [&](const auto& marks) { return cursor.rest().starts_with(marks.first); });
    if (aside == std::end(kAsides)) return;
    SkipThrough(aside->second, cursor);
  }
}

std::string_view TakeDottedName(Cursor& cursor) {
  return cursor.TakeWhile([](char byte) { return syntax::IsAsciiWordByte(byte) || byte == '.'; });
}

// Through its `{`. A label may be a placeholder with quotes of its own.
std::optional<Header> TakeHeader(Cursor& cursor) {
  Header header{TakeDottedName(cursor), false};
  if (header.name.empty()) return std::nullopt;
  SkipBlanks(cursor);
  while (cursor.Peek() == '"' || cursor.rest().starts_with("{{")) {
    header.has_label = true;
    const char end = cursor.Peek() == '"' ? '"' : '}';
    cursor.Skip(1);
    cursor.TakeWhile([&](char byte) { return byte != end && byte != '\n'; });
    if (!cursor.Take(end)) return std::nullopt;
    cursor.TakeWhile([](char byte) { return !syntax::IsOneOf(byte, "\"{\n"); });
  }
  return cursor.Take('{') ? std::optional(header) : std::nullopt;
}

bool TakeComponent(Cursor& cursor) {
  const std::optional<Header> header = TakeHeader(cursor);
  if (!header) return false;
  const catalog::Catalog& catalog = catalog::Catalog::BuiltIn();
  if (const std::size_t dot = header->name.find('.'); dot != std::string_view::npos) {
    return header->has_label && std::ranges::any_of(catalog.Names(), [&](std::string_view name) {
             return name.starts_with(header->name.substr(0, dot + 1));
           });
  }
  const catalog::CatalogEntry* entry = catalog.Find(header->name);
  if (entry == nullptr || entry->labelled != header->has_label) return false;
  if (entry->labelled) return true;
  // nginx has an `http` block, and BIND a `logging` block, but neither assigns with `=`.
  SkipPreamble(cursor);
  const std::string_view first = TakeDottedName(cursor);
  SkipBlanks(cursor);
  return first.empty() ? cursor.Peek() == '}'
                       : cursor.Peek() == '=' || entry->body.blocks.Find(first) != nullptr;
}

Cursor AtFirstStatement(std::string_view text) {
  Cursor cursor(text.substr(syntax::ByteOrderMarkSize(text)));
  SkipPreamble(cursor);
  return cursor;
}

// `test` gets a cursor after the indentation.
template <typename Test>
bool AnyLine(std::string_view text, Test test) {
  for (Cursor line(text.substr(syntax::ByteOrderMarkSize(text))); !line.at_end(); SkipThrough("\n", line)) {
    SkipBlanks(line);
    // No header needs more, and a comment that never ends must not be searched from each line.
    constexpr std::size_t kEnough = 1024;
    if (Cursor cursor(line.rest().substr(0, kEnough)); test(cursor)) return true;
  }
  return false;
}

bool HasKey(std::string_view yaml, std::string_view keys) {
  return AnyLine(yaml, [&](Cursor& cursor) {
    cursor.Take("- ");
    return syntax::HasWord(keys, cursor.TakeWhile(syntax::IsAsciiWordByte)) && cursor.Take(':');
  });
}

}  // namespace

bool StartsWithBlock(std::string_view text) {
  Cursor cursor = AtFirstStatement(text);
  return TakeHeader(cursor).has_value();
}

std::string_view NameOfFirstBlock(std::string_view text) {
  Cursor cursor = AtFirstStatement(text);
  return TakeHeader(cursor).value_or(Header()).name;
}

bool StartsWithComponent(std::string_view text) {
  Cursor cursor = AtFirstStatement(text);
  return TakeComponent(cursor);
}

bool HoldsComponent(std::string_view text) { return AnyLine(text, TakeComponent); }

std::optional<std::size_t> FindComponent(std::string_view text) {
  const char* line = nullptr;
  const bool found = AnyLine(text, [&](Cursor& cursor) {
    line = cursor.rest().data();
    return TakeComponent(cursor);
  });
  return found ? std::optional(static_cast<std::size_t>(line - text.data())) : std::nullopt;
}

bool SeemsToHoldRegion(std::string_view yaml) {
  return HoldsComponent(yaml) || yaml.find(".alloy: |") != std::string_view::npos ||
         yaml.find(".river: |") != std::string_view::npos ||
         (HasKey(yaml, "mapping mutation bloblang request_map result_map") &&
          HasKey(yaml, "input pipeline output processor_resources"));
}

}  // namespace oxbow::workspace
