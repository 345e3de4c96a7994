// The events of libyaml's parser, as values that own their text.
#pragma once

#include <yaml.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace oxbow::eval {

struct YamlEvent {
  yaml_event_type_t type = YAML_NO_EVENT;
  yaml_mark_t place{};
  yaml_mark_t end{};
  std::string anchor;  // The one defined here, or the one that an alias names.
  std::string tag;     // Expanded.
  std::string text;    // Of a scalar.
  bool is_plain = false;
};

class YamlEvents {
 public:
  // `text` must outlive this.
  explicit YamlEvents(std::string_view text);
  YamlEvents(const YamlEvents&) = delete;
  YamlEvents& operator=(const YamlEvents&) = delete;
  ~YamlEvents();

  // Throws `Failure`.
  YamlEvent Next();
  // After a failure, its fields say what went wrong, and where.
  const yaml_parser_t& parser() const { return parser_; }

 private:
  // `adapted` is read in place of `text` unless it is empty. It has the same offsets.
  YamlEvents(std::string_view text, std::string adapted);

  static std::string WithoutTabsBeforeComments(std::string_view text);
  [[noreturn]] void Fail() const;

  std::string adapted_;
  std::string_view text_;
  yaml_parser_t parser_{};
  int deep_steps_ = 0;
};

// Throws `Failure`.
[[noreturn]] void RefuseYaml(const yaml_mark_t& place, std::string_view reason, std::string help = {});

}  // namespace oxbow::eval
