#include "ide/alloy/skeletons.h"

#include <algorithm>

#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "syntax/compose.h"

namespace oxbow::ide::alloy {
namespace {

using catalog::AttributeSchema;
using catalog::BlockSchema;
using catalog::BodySchema;
using eval::Type;

// A catalog of the user's could have a block require itself.
constexpr std::size_t kDeepestRequirement = 4;

}  // namespace

void WriteBlankValue(const AttributeSchema& attribute, Snippet& snippet) {
  const Type& type = attribute.type;
  const eval::Value& fallback = attribute.default_value;
  if (fallback.is_number() || fallback.Is(eval::Kind::kBool)) {
    snippet.Blank(eval::alloy::Print(fallback));
  } else if (type.Is(Type::Kind::kString) || type.Is(Type::Kind::kDuration)) {
    const bool has_example = type.Is(Type::Kind::kDuration) && fallback.Is(eval::Kind::kString);
    snippet.Write("\"").Blank(has_example ? fallback.string() : "").Write("\"");
  } else if (type.Is(Type::Kind::kList) && !eval::alloy::IsTarget(type.element())) {
    snippet.Write("[").Blank().Write("]");
  } else if (type.Is(Type::Kind::kMap)) {
    snippet.Write("{").Blank().Write("}");
  } else {
    snippet.Blank(type.Is(Type::Kind::kList)     ? "[]"
                  : type.Is(Type::Kind::kBool)   ? "false"
                  : eval::alloy::IsNumeric(type) ? "0"
                  : attribute.takes_secrets()    ? "\"\""
                                                 : "null");
  }
}

void WriteBraces(const BodySchema& body, std::size_t depth, Snippet& snippet, const WriteValue& write_value) {
  const std::string line = '\n' + std::string(depth + 1, '\t');
  std::size_t width = 0;
  for (const AttributeSchema& attribute : body.attributes)
    width = std::max(width, attribute.required ? attribute.name.size() : 0);
  const std::size_t empty_size = snippet.Write(" {").text.size();
  for (const AttributeSchema& attribute : body.attributes) {
    if (attribute.required)
      write_value(attribute, snippet.Write(Compose("{}{:{}} = ", line, attribute.name, width)));
  }
  for (const BlockSchema& block : body.blocks) {
    if (!block.required || depth == kDeepestRequirement) continue;
    snippet.Write(snippet.text.size() == empty_size ? "" : "\n").Write(line).Write(block.name);
    if (block.labelled) snippet.Write(" \"").Blank("default").Write("\"");
    WriteBraces(*block.body, depth + 1, snippet, write_value);
  }
  if (snippet.text.size() == empty_size) snippet.Write(line).Blank();
  snippet.Write(line.substr(0, line.size() - 1)).Write("}");
}

BodySchema SchemaOfArguments(const Module& declared) {
  std::vector<AttributeSchema> attributes;
  for (const Entity* argument : declared.required_arguments) {
    if (!argument->label.empty()) attributes.push_back({.name = argument->label, .required = true});
  }
  return {.attributes = catalog::NameTable<AttributeSchema>(std::move(attributes))};
}

}  // namespace oxbow::ide::alloy
