// The stages that read the message of a Windows event.
#include <vector>

#include "eval/text/text.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "trace/names.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

constexpr std::size_t kNoColon = std::string_view::npos;

struct EventField {
  std::string key;
  std::string value;
};

std::vector<std::string_view> PiecesOf(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> pieces;
  eval::ForEachPiece(text, separator, [&](std::string_view piece) { pieces.push_back(piece); });
  return pieces;
}

std::vector<EventField> FieldsOfLines(std::string_view message) {
  std::vector<EventField> fields;
  for (const std::string_view line : PiecesOf(message, "\r\n")) {
    if (const std::size_t colon = line.find(':'); colon != kNoColon)
      fields.push_back({std::string(line.substr(0, colon)), std::string(line.substr(colon + 1))});
  }
  return fields;
}

void AddFieldsOfSection(std::string_view section, std::vector<EventField>& fields) {
  std::string prefix;
  bool is_open = false;  // Whether a line without a colon continues the last field.
  for (const std::string_view line : PiecesOf(section, "\r\n")) {
    const std::size_t colon = line.find(':');
    if (colon == kNoColon) {
      is_open = is_open && !line.empty();
      if (is_open) fields.back().value.append(",").append(line);
      continue;
    }
    const std::string key(line.substr(0, colon));
    is_open = colon + 1 < line.size();
    if (is_open) {
      fields.push_back({prefix + key, std::string(line.substr(colon + 1))});
    } else if (line.data() == section.data() && !key.empty()) {
      prefix = key + '_';
    }
  }
}

std::vector<EventField> FieldsOfSections(std::string_view message) {
  const std::vector<std::string_view> sections = PiecesOf(message, "\r\n\r\n");
  std::vector<EventField> fields = {{"Description", std::string(sections.front())}};
  for (const std::string_view section : std::span(sections).subspan(1)) AddFieldsOfSection(section, fields);
  for (EventField& field : fields) {
    std::erase_if(field.key, [](char byte) { return syntax::IsOneOf(byte, " \t\r\n"); });
    std::erase_if(field.value, [](char byte) { return syntax::IsOneOf(byte, "\t\r\n"); });
  }
  return fields;
}

std::string AsLegacyName(std::string_view key) {
  std::string name = eval::MapCharacters(key, [](char32_t code_point) {
    return code_point < 0x80 && syntax::IsAsciiWordByte(static_cast<char>(code_point)) ? code_point : U'_';
  });
  if (name.empty() || syntax::IsAsciiDigit(name[0])) name.replace(0, 1, "_");
  return name;
}

Stage EventStage(const Settings& settings, std::vector<EventField> (*read)(std::string_view),
                 bool (*is_name)(std::string_view)) {
  return {[=, source = settings.NeededText("source", "message"),
           skips = settings.Flag("drop_invalid_labels", false),
           overwrites = settings.Flag("overwrite_existing", false)](Entry& entry, Turn& turn) {
    const std::string* message = InputOf(entry, source, turn);
    if (message == nullptr) {
      if (entry.extracted.contains(source)) turn.Drop("`{}` is null", source);
      return;
    }
    for (auto& [key, value] : read(*message)) {
      if ((skips && !is_name(key)) || !IsUtf8(value)) continue;
      if (!is_name(key)) key = AsLegacyName(key);
      if (!overwrites && entry.extracted.contains(key)) key += "_extracted";
      entry.extracted[key] = {std::string(eval::TrimWhiteSpace(value))};
    }
  }};
}

}  // namespace

Stage EventLogMessage(const Settings& settings) { return EventStage(settings, FieldsOfLines, IsLegacyName); }
Stage WindowsEvent(const Settings& settings) { return EventStage(settings, FieldsOfSections, IsValidName); }

}  // namespace oxbow::trace::stages
