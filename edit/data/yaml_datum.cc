#include <algorithm>
#include <map>
#include <set>

#include "edit/data/datum.h"
#include "eval/failure.h"
#include "eval/yaml/yaml_events.h"
#include "eval/yaml/yaml_scalars.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/typing_slips.h"
#include "syntax/unicode.h"

namespace oxbow::edit {
namespace {

using eval::YamlEvent;
using eval::YamlType;
using syntax::Range;

class YamlDatumReader {
 public:
  YamlDatumReader(std::string_view text, Scalars scalars)
      : scalars_(scalars),
        text_(text),
        offset_(syntax::ByteOrderMarkSize(text)),
        events_(text.substr(offset_)) {}

  DatumRef ReadDocument() {
    try {
      events_.Next();
      if (events_.Next().type != YAML_DOCUMENT_START_EVENT)
        RefuseData({}, "there is no data", "an empty config is `{}`");
      DatumRef root = Read(events_.Next(), 0);
      events_.Next();
      for (YamlEvent next = events_.Next(); next.type != YAML_STREAM_END_EVENT; next = events_.Next()) {
        const Range start = RangeOf(next);
        if (!Read(events_.Next(), 0)->IsScalar(eval::Kind::kNull))
          RefuseData(start, "a second YAML document starts here", "one document describes one file");
        events_.Next();
      }
      return root;
    } catch (const eval::Failure& failure) {
      const yaml_parser_t& parser = events_.parser();
      std::size_t offset =
          parser.error == YAML_READER_ERROR ? parser.problem_offset : OffsetOf(parser.problem_mark);
      offset = std::min(offset, text_.size());
      const std::string message = parser.problem != nullptr
                                      ? Compose("this is neither JSON nor YAML: {}", parser.problem)
                                      : failure.what();
      const std::string slip = parser.problem != nullptr ? syntax::HelpForTypingSlip(text_, offset) : "";
      throw DataError{syntax::Diagnostic(failure.code, Range::EmptyAt(offset), message)
                          .Help(slip.empty() ? failure.help : slip)};
    }
  }

 private:
  struct Anchored {
    DatumRef datum;
    std::size_t weight;
  };

  // libyaml counts characters. Its marks come in order, so one walk serves them all.
  std::size_t OffsetOf(const yaml_mark_t& mark) {
    for (; characters_ < mark.index && offset_ < text_.size(); ++characters_)
      offset_ += syntax::FirstCharacter(text_.substr(offset_)).size;
    return offset_;
  }

  Range RangeOf(const YamlEvent& event) {
    const std::size_t start = OffsetOf(event.place);
    return Range::At(start, OffsetOf(event.end) - start);
  }

  eval::Value ScalarOf(const YamlEvent& event, Range range) const {
    if (event.tag.empty() ? !event.is_plain : event.tag == "!") return eval::Value::String(event.text);
    const std::optional<eval::YamlNode> node = event.tag.empty()
                                                   ? eval::ResolvePlainScalar(event.text)
                                                   : eval::ResolveTaggedScalar(event.tag, event.text);
    if (!node || !(event.tag.empty() || event.tag.starts_with(eval::kYamlTagPrefix))) {
      RefuseData(range, Compose("cannot read this value with the tag {}", syntax::Cite(event.tag)),
                 R"(an Alloy expression is written {$expr: 'sys.env("NAME")'})");
    }
    if (scalars_ == Scalars::kAsText && node->type != YamlType::kNull) return eval::Value::String(event.text);
    return node->type == YamlType::kTimestamp || node->type == YamlType::kMerge
               ? eval::Value::String(event.text)
               : RequireExact(node->value, event.text, range);
  }

  // Nothing at the end of the collection. One without brackets ends with its last member.
  std::optional<YamlEvent> NextInside() {
    YamlEvent event = events_.Next();
    if (event.type != YAML_SEQUENCE_END_EVENT && event.type != YAML_MAPPING_END_EVENT) return event;
    if (event.end.index > event.place.index) written_.end = RangeOf(event).end;
    return std::nullopt;
  }

  DatumRef Read(const YamlEvent& event, int depth) {
    eval::RequireDepth(depth);
    const Range range = written_ = RangeOf(event);
    const std::size_t weight_before = weight_;
    if (event.type == YAML_ALIAS_EVENT) {
      const auto found = anchors_.find(event.anchor);
      if (found == anchors_.end())
        RefuseData(range, Compose("no finished value has the anchor {}", syntax::Cite(event.anchor)));
      eval::RequireWeight(weight_ += found->second.weight);
      return found->second.datum;
    }
    eval::RequireWeight(weight_ += eval::kWeightPerValue + event.text.size());
    auto datum = std::make_shared<Datum>(Datum{.range = range});
    if (event.type == YAML_SCALAR_EVENT) {
      datum->scalar = ScalarOf(event, range);
      datum->text = event.text;
    } else if (event.type == YAML_SEQUENCE_START_EVENT) {
      datum->shape = Datum::Shape::kArray;
      while (const std::optional<YamlEvent> item = NextInside())
        datum->members.push_back({nullptr, Read(*item, depth + 1), written_});
    } else {
      datum->shape = Datum::Shape::kObject;
      datum->members = ReadMembers(depth + 1);
    }
    written_.start = range.start;
    if (!event.anchor.empty()) anchors_[event.anchor] = {datum, weight_ - weight_before};
    return datum;
  }

  std::vector<Datum::Member> ReadMembers(int depth) {
    std::vector<Datum::Member> members;
    std::vector<DatumRef> merged;
    while (std::optional<YamlEvent> next = NextInside()) {
      YamlEvent& event = *next;
      const bool merges = event.is_plain && event.text == "<<";
      event.is_plain = false;  // A key is text, even `1` or `true`.
      DatumRef key = Read(event, depth);
      if (!key->IsScalar(eval::Kind::kString))
        RefuseData(key->range, "a key must be text", "if this is a template, render it first");
      DatumRef value = Read(events_.Next(), depth);
      if (!merges) {
        members.push_back({std::move(key), std::move(value), written_});
      } else if (value->shape == Datum::Shape::kArray) {
        for (const Datum::Member& item : value->members) merged.push_back(item.value);
      } else {
        merged.push_back(std::move(value));
      }
    }
    return Merge(merged, members);
  }

  // An object's own members win, and then the earliest.
  static std::vector<Datum::Member> Merge(const std::vector<DatumRef>& merged,
                                          const std::vector<Datum::Member>& own) {
    if (merged.empty()) return own;
    std::set<std::string_view> taken;
    for (const Datum::Member& member : own) taken.insert(member.key->scalar.string());
    std::vector<Datum::Member> members;
    for (const DatumRef& object : merged) {
      if (object->shape != Datum::Shape::kObject) RefuseData(object->range, "`<<` can merge only objects");
      for (const Datum::Member& member : object->members) {
        if (taken.insert(member.key->scalar.string()).second) members.push_back(member);
      }
    }
    members.insert(members.end(), own.begin(), own.end());
    return members;
  }

  Scalars scalars_;
  std::string_view text_;
  std::size_t offset_;
  std::size_t characters_ = 0;
  Range written_;  // Of the value that was read last.
  eval::YamlEvents events_;
  std::map<std::string, Anchored> anchors_;
  std::size_t weight_ = 0;  // With aliases written out.
};

}  // namespace

DatumRef ReadYamlDatum(const syntax::Source& source, Scalars scalars) {
  return YamlDatumReader(source.text(), scalars).ReadDocument();
}

}  // namespace oxbow::edit
