#include "model/interfaces.h"

#include <algorithm>
#include <unordered_set>

#include "model/bad_references.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::model {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using Role = Entity::Role;

Type WithSecrets(const Type& type) {
  if (type.Is(Type::Kind::kList)) return Type::List(WithSecrets(type.element()));
  if (type.Is(Type::Kind::kMap)) return Type::Map(WithSecrets(type.element()));
  return type.Is(Type::Kind::kOptionalSecret) ? Type(Type::Kind::kSecret) : type;
}

bool IsTrue(std::span<const Statement> body, std::string_view attribute) {
  return std::ranges::any_of(body, [&](const Statement& statement) {
    return statement.value && statement.value->Is(Kind::kBool) && statement.value->as_bool() &&
           statement.name == attribute;
  });
}

std::vector<std::string_view> LabelsOf(const Module& module, std::string_view name) {
  constexpr std::size_t kMost = 256;  // They are only for a suggestion.
  const std::string prefix = std::string(name) + '.';
  std::vector<std::string_view> labels;
  for (auto id = module.by_id.lower_bound(prefix);
       id != module.by_id.end() && id->first.starts_with(prefix) && labels.size() < kMost; ++id) {
    labels.emplace_back(id->second->label);
  }
  return labels;
}

}  // namespace

Value ExportsOfBuiltIn(const CatalogEntry* entry, std::span<const Statement> body, const Component* owner) {
  if (entry == nullptr) return Value::Unknown();
  std::vector<eval::Field> exports;
  for (const catalog::ExportSchema& schema : entry->exports) {
    const bool is_secret =
        schema.always_secret || (!schema.secret_when.empty() && IsTrue(body, schema.secret_when));
    exports.push_back({schema.name, Value::Unknown(is_secret ? WithSecrets(schema.type) : schema.type,
                                                   {{owner, schema.name}})});
  }
  return Value::Object(std::move(exports));
}

const Entity* FindDeclaration(const Entity& instance, const Module& home) {
  const Entity& definition = *instance.definition;
  const bool is_imported = definition.role == Role::kImport;
  if (!is_imported && instance.name == definition.label) return &definition;
  const std::string rest = instance.name.substr(std::min(definition.label.size() + 1, instance.name.size()));
  const Entity* declare = is_imported ? home.Find("declare." + rest) : nullptr;
  if (declare != nullptr && declare->role == Role::kDeclare) return declare;
  instance.document->Report(
      Diagnostic(Code::kUnknownComponent, instance.header_range(),
                 Compose("{} is not a component of {}, which its name starts with", Cite(instance.name),
                         Cite(definition.id)))
          .Help(
              is_imported
                  ? NearestOrAll(rest, LabelsOf(home, "declare"), "the module declares")
                  : "a `declare` hides the built-in components that start with its label; give it another"));
  return nullptr;
}

void CheckArguments(const Entity& instance, const Entity& declare) {
  std::unordered_set<std::string_view> given;
  bool all_known = true;
  if (instance.document->diagnostics().overflowed()) return;  // Suggestions are dear, and would not be shown.
  for (const NodeRef statement : instance.block().statements()) {
    const syntax::TokenRef name = statement.first_token();
    given.insert(name.text());
    if (!Assignment::Fits(statement)) {
      instance.document->Report(
          Diagnostic(Code::kUnknownBlock, name.range(), "an instance of a `declare` takes only attributes")
              .Help("pass an object: `name = { ... }`"));
    } else if (declare.body->Find("argument." + std::string(name.text())) == nullptr) {
      all_known = false;
      instance.document->Report(
          Diagnostic(Code::kUnknownAttribute, name.range(),
                     Compose("{} has no argument {}", Cite(instance.name), Cite(name.text())))
              .Help(NearestOrAll(name.text(), LabelsOf(*declare.body, "argument"), "it takes")));
    }
  }
  if (!all_known) return;  // What is missing is probably what was misspelt.
  for (const Entity* argument : declare.body->required_arguments) {
    if (given.contains(argument->label)) continue;
    instance.document->Report(
        Diagnostic(Code::kMissingAttribute, instance.header_range(),
                   Compose("{} needs the argument {}", Cite(instance.name), Cite(argument->label)))
            .Help("set it, or give its `argument` block `optional = true`; a `default` alone is not enough"));
    return;
  }
}

void CheckRequiredParts(const Entity& entity, const CatalogEntry& entry) {
  const auto report = [&](Code code, std::string_view what) {
    entity.document->Report(
        Diagnostic(code, entity.header_range(), Compose("`{}` needs {}", entity.name, what)));
  };
  for (const AttributeSchema& attribute : entry.body.attributes) {
    if (attribute.required && !FindAttribute(entity.block(), attribute.name))
      report(Code::kMissingAttribute, "the attribute " + Cite(attribute.name));
  }
  if (entity.role == Role::kForeach && !entity.body) report(Code::kMissingBlock, "a `template` block");
}

Value ValueOfArgument(std::string_view label, const Value& attributes, const Value& given) {
  if (!given.Is(Kind::kObject) || !attributes.Is(Kind::kObject)) return Value::Unknown();
  if (const Value* value = given.Find(label)) return *value;
  const Value* optional = attributes.Find("optional");
  if (optional == nullptr || !optional->Is(Kind::kBool) || !optional->as_bool()) return Value::Unknown();
  const Value* fallback = attributes.Find("default");
  return fallback != nullptr ? *fallback : Value();
}

}  // namespace oxbow::model
