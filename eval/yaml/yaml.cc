#include "eval/yaml/yaml.h"

#include <map>
#include <optional>
#include <utility>

#include "eval/failure.h"
#include "eval/yaml/yaml_events.h"
#include "eval/yaml/yaml_scalars.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

using syntax::Cite;

YamlNode ResolveScalar(const YamlEvent& scalar) {
  if (scalar.tag.empty() || scalar.tag == "!") {
    return scalar.is_plain ? ResolvePlainScalar(scalar.text)
                           : YamlNode{YamlType::kString, Value::String(scalar.text)};
  }
  std::optional<YamlNode> node;
  try {
    node = ResolveTaggedScalar(scalar.tag, scalar.text);
  } catch (const Failure& failure) {
    if (failure.code != syntax::Code::kDecode) throw;
    RefuseYaml(scalar.place, Compose("this `!!binary` holds {}", failure.what()), failure.help);
  }
  if (!node) {
    RefuseYaml(scalar.place, Compose("{} is not a valid `!!{}`", Cite(scalar.text),
                                     scalar.tag.substr(kYamlTagPrefix.size())));
  }
  return std::move(*node);
}

// The mappings that the value of a `<<` key stands for.
std::vector<Value> MergeSources(const YamlEvent& start, const Value& value) {
  std::vector<Value> sources{value};
  if (start.type == YAML_SEQUENCE_START_EVENT) sources.assign(value.items().begin(), value.items().end());
  for (const Value& source : sources) {
    if (!source.Is(Kind::kObject)) {
      RefuseYaml(start.place, "`<<` takes a mapping, or a list of mappings that is written in place");
    }
  }
  return sources;
}

class YamlReader {
 public:
  YamlReader(std::string_view text, bool has_timestamps) : events_(text), has_timestamps_(has_timestamps) {}

  Value ReadFirstDocument() {
    events_.Next();  // The start of the stream.
    if (events_.Next().type != YAML_DOCUMENT_START_EVENT) return {};
    Value root = ReadNode(events_.Next(), 0).value;
    events_.Next();  // The end of the document, which may be malformed.
    return root;
  }

 private:
  YamlNode ReadNode(const YamlEvent& start, int depth) {
    if (start.type == YAML_ALIAS_EVENT) return FollowAlias(start);
    RequireWeight(weight_ += kWeightPerValue + start.text.size() + start.tag.size());
    if (start.anchor.empty()) return ReadContent(start, depth);
    // The name is bound first, so that a later definition inside this node replaces it.
    const std::size_t slot = anchored_.size();
    anchored_.emplace_back();
    slots_[start.anchor] = slot;
    YamlNode node = ReadContent(start, depth);
    anchored_[slot] = node;
    return node;
  }

  YamlNode ReadContent(const YamlEvent& start, int depth) {
    if (start.type == YAML_SCALAR_EVENT) {
      YamlNode node = ResolveScalar(start);
      if (!has_timestamps_ || node.type != YamlType::kTimestamp) return node;
      if (std::optional<Timestamp> time = ParseRfc3339(node.value.string()))
        node.value = Value::Of(std::move(*time));
      return node;
    }
    RequireDepth(depth + 1);
    return {.value =
                start.type == YAML_SEQUENCE_START_EVENT ? ReadSequence(depth + 1) : ReadMapping(depth + 1)};
  }

  YamlNode FollowAlias(const YamlEvent& alias) {
    const auto slot = slots_.find(alias.anchor);
    if (slot == slots_.end())
      RefuseYaml(alias.place, Compose("no anchor {} comes before this", Cite(alias.anchor)));
    const std::optional<YamlNode>& node = anchored_[slot->second];
    if (!node) RefuseYaml(alias.place, Compose("the anchor {} contains itself", Cite(alias.anchor)));
    RequireWeight(weight_ += node->value.weight());
    return *node;
  }

  Value ReadSequence(int depth) {
    std::vector<Value> items;
    for (YamlEvent item = events_.Next(); item.type != YAML_SEQUENCE_END_EVENT; item = events_.Next()) {
      items.push_back(ReadNode(item, depth).value);
    }
    return Value::Array(std::move(items));
  }

  Value ReadMapping(int depth) {
    std::vector<Field> fields;
    std::map<std::string, std::size_t> lines;  // Where each key is.
    std::vector<Value> sources;
    for (YamlEvent start = events_.Next(); start.type != YAML_MAPPING_END_EVENT; start = events_.Next()) {
      const YamlNode key = ReadNode(start, depth);
      if (key.type != YamlType::kString && key.type != YamlType::kMerge) {
        RefuseYaml(start.place, "this key is not a string", "put the key in quotes");
      }
      const auto [entry, is_new] = lines.emplace(key.value.string(), start.place.line + 1);
      if (!is_new) {
        RefuseYaml(start.place,
                   Compose("the key {} is already on line {}", Cite(entry->first), entry->second));
      }
      const YamlEvent value_start = events_.Next();
      Value value = ReadNode(value_start, depth).value;
      if (key.type == YamlType::kMerge && start.type == YAML_SCALAR_EVENT) {
        sources = MergeSources(value_start, value);
      } else {
        fields.push_back({entry->first, std::move(value)});
      }
    }
    // The mapping's own keys win, and then those of the earliest source.
    for (const Value& source : sources) {
      RequireWeight(weight_ += source.fields().size() * kWeightPerValue);
      for (const Field& field : source.fields()) {
        RequireWeight(weight_ += field.key.size());
        if (lines.emplace(field.key, 0).second) fields.push_back(field);
      }
    }
    return Value::Object(std::move(fields));
  }

  YamlEvents events_;
  bool has_timestamps_;
  std::map<std::string, std::size_t> slots_;       // By anchor, into `anchored_`.
  std::vector<std::optional<YamlNode>> anchored_;  // Empty while the node is being read.
  std::size_t weight_ = 0;                         // Of all that is read, repeated or merged so far.
};

}  // namespace

Value ParseYaml(std::string_view text) { return YamlReader(text, false).ReadFirstDocument(); }

Value ParseYamlWithTimestamps(std::string_view text) { return YamlReader(text, true).ReadFirstDocument(); }

}  // namespace oxbow::eval
