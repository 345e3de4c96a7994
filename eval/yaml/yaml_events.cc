#include "eval/yaml/yaml_events.h"

#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include "eval/failure.h"
#include "eval/text/reading.h"
#include "eval/yaml/yaml_tabs.h"
#include "syntax/buffer.h"
#include "syntax/compose.h"

namespace oxbow::eval {
namespace {

// libyaml compares each `%TAG` directive with all before it.
void RequireFewTagDirectives(std::string_view text) {
  constexpr int kMostDirectives = 1000;
  int count = 0;
  for (std::size_t at = text.find("%TAG"); at != std::string_view::npos; at = text.find("%TAG", at + 1)) {
    const bool may_start_line =
        at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r' || !syntax::IsAscii(text[at - 1]);
    if (may_start_line && ++count > kMostDirectives) {
      throw Failure(syntax::Code::kValueLimit, "this YAML has more than 1000 `%TAG` directives");
    }
  }
}

std::string Copy(const yaml_char_t* text) {
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

}  // namespace

YamlEvents::YamlEvents(std::string_view text) : YamlEvents(text, WithoutTabsBeforeComments(text)) {}

YamlEvents::YamlEvents(std::string_view text, std::string adapted)
    : adapted_(std::move(adapted)),
      text_(text.empty() || !adapted_.empty() ? adapted_ : text) {  // libyaml rejects null.
  RequireFewTagDirectives(text_);
  if (yaml_parser_initialize(&parser_) == 0) throw syntax::OutOfMemory();
  yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text_.data()), text_.size());
}

YamlEvents::~YamlEvents() { yaml_parser_delete(&parser_); }

// Only a parse can tell a comment from a line of a scalar, whose tabs must stay. So the text is read twice.
std::string YamlEvents::WithoutTabsBeforeComments(std::string_view text) {
  const std::vector<TabbedGap> gaps = FindTabbedGaps(text);
  if (gaps.empty()) return {};
  std::string adapted(text);
  for (const TabbedGap& gap : gaps)
    std::replace(adapted.data() + gap.start, adapted.data() + gap.end, '\t', ' ');
  std::size_t offset = syntax::ByteOrderMarkSize(text);
  auto offset_of = [&, characters = std::size_t{0}](const yaml_mark_t& mark) mutable {
    for (; characters < mark.index && offset < text.size(); ++characters)
      offset += syntax::FirstCharacter(text.substr(offset)).size;
    return offset;
  };
  try {
    YamlEvents trial(text, adapted);
    auto gap = gaps.begin();
    for (YamlEvent event; gap != gaps.end() && (event = trial.Next()).type != YAML_STREAM_END_EVENT;) {
      if (event.type != YAML_SCALAR_EVENT) continue;
      const std::size_t start = offset_of(event.place);
      for (const std::size_t end = offset_of(event.end); gap != gaps.end() && gap->comment < end; ++gap) {
        if (gap->comment >= start) text.copy(adapted.data() + gap->start, gap->end - gap->start, gap->start);
      }
    }
  } catch (const Failure&) {  // NOLINT(bugprone-empty-catch): the second reading meets it too.
  }
  return adapted;
}

YamlEvent YamlEvents::Next() {
  yaml_event_t raw;
  if (yaml_parser_parse(&parser_, &raw) == 0) Fail();
  const std::unique_ptr<yaml_event_t, decltype(&yaml_event_delete)> release(&raw, yaml_event_delete);
  // libyaml visits every open bracket for each token.
  constexpr int kShallow = 16;
  constexpr int kMostDeepSteps = 2'000'000;
  if ((deep_steps_ += std::max(parser_.flow_level - kShallow, 0)) > kMostDeepSteps) {
    throw Failure(syntax::Code::kValueLimit, "this YAML has too many values inside deeply nested brackets");
  }
  YamlEvent event{.type = raw.type, .place = raw.start_mark, .end = raw.end_mark};
  if (raw.type == YAML_ALIAS_EVENT) event.anchor = Copy(raw.data.alias.anchor);
  if (raw.type == YAML_SEQUENCE_START_EVENT) event.anchor = Copy(raw.data.sequence_start.anchor);
  if (raw.type == YAML_MAPPING_START_EVENT) event.anchor = Copy(raw.data.mapping_start.anchor);
  if (raw.type == YAML_SCALAR_EVENT) {
    event.anchor = Copy(raw.data.scalar.anchor);
    event.tag = Copy(raw.data.scalar.tag);
    event.text.assign(reinterpret_cast<const char*>(raw.data.scalar.value), raw.data.scalar.length);
    event.is_plain = raw.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
  }
  return event;
}

void YamlEvents::Fail() const {
  if (parser_.error == YAML_MEMORY_ERROR) throw syntax::OutOfMemory();
  const std::string_view problem = parser_.problem != nullptr ? parser_.problem : "it is malformed";
  if (parser_.error == YAML_READER_ERROR) {  // These have a byte offset in place of a mark.
    Cursor place(text_);
    place.Skip(std::min(parser_.problem_offset, text_.size()));
    throw Failure(syntax::Code::kDecode, Compose("invalid YAML at {}: {}", place.DescribePlace(), problem));
  }
  if (parser_.context == nullptr) RefuseYaml(parser_.problem_mark, problem);
  RefuseYaml(parser_.problem_mark,
             Compose("{} {} from line {}", problem, parser_.context, parser_.context_mark.line + 1));
}

void RefuseYaml(const yaml_mark_t& place, std::string_view reason, std::string help) {
  throw Failure(syntax::Code::kDecode,
                Compose("invalid YAML at line {}, column {}: {}", place.line + 1, place.column + 1, reason),
                std::move(help));
}

}  // namespace oxbow::eval
