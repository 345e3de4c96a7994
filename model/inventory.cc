#include "model/inventory.h"

#include <algorithm>

#include "eval/alloy/literals.h"
#include "model/addresses.h"
#include "model/redaction.h"
#include "model/reference.h"
#include "syntax/compose.h"
#include "syntax/credentials.h"
#include "syntax/templates/markup.h"

namespace oxbow::model {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Assignment;

bool IsStringLiteral(NodeRef node) {
  return node.Is(NodeKind::kLiteral) && IsString(node.first_token().kind());
}

// The arguments, if `reference` starts a call of the library's function so named.
NodeRef CallOf(const Reference& reference, std::string_view function) {
  if (!reference.chain || reference.target != nullptr || reference.IsHidden(reference.name.text())) return {};
  const std::vector<std::string_view> parts = DottedParts(reference.name, reference.chain, 3);
  NodeRef suffix = reference.name;
  for (std::size_t part = 0; part < parts.size(); ++part) suffix = suffix.next_sibling();
  return suffix && suffix.Is(NodeKind::kCall) && JoinParts(parts) == function ? suffix : NodeRef();
}

// Their result gives an argument away.
constexpr std::string_view kPassingFunctions[] = {
    "coalesce",     "encoding.from_base64", "base64_decode", "convert.nonsensitive",
    "nonsensitive", "string.trim_space",    "trim_space"};

// As in `header { key = "Authorization" ... }`.
bool IsKeyedAsCredential(const Statement& block) {
  const Statement* key = block.Find("key");
  return key != nullptr && key->value && key->value->Is(Kind::kString) &&
         syntax::NamesACredential(key->value->string());
}

// Whether the expression, or a way that it can go, is text that stands in the file. `is_secret` says whether
// any such text is a secret; otherwise only that under a key such as `Authorization`, or in a URL, is.
bool SpellsASecret(NodeRef expression, bool is_secret, const Module& module) {
  const auto spells = [&](NodeRef part) { return SpellsASecret(part, is_secret, module); };
  if (IsStringLiteral(expression)) {
    if (syntax::templates::HasTag(expression)) return false;  // The template's values supply it.
    const std::string text = eval::alloy::DecodeString(expression.text());
    return is_secret ? !text.empty() : WithoutCredentials(text) != text;
  }
  if (expression.Is(NodeKind::kField)) {
    const Assignment field(expression);
    return SpellsASecret(field.value(),
                         is_secret || syntax::NamesACredential(eval::alloy::KeyOf(field.name())), module);
  }
  if (expression.Is(NodeKind::kBinary)) return std::ranges::all_of(expression.children(), spells);
  if (expression.Is(NodeKind::kChain)) {
    const NodeRef first = expression.first_child();
    if (!first.Is(NodeKind::kName)) return false;
    const Reference function = Reference::From(first, expression, module);
    return std::ranges::any_of(kPassingFunctions, [&](std::string_view name) {
      const NodeRef arguments = CallOf(function, name);
      return arguments && spells(arguments);
    });
  }
  return std::ranges::any_of(expression.children(), spells);
}

bool NamesAnEndpoint(std::string_view attribute) {
  constexpr std::string_view kLastWords[] = {"address",   "addresses", "addr",  "brokers",    "endpoint",
                                             "endpoints", "host",      "hosts", "repository", "server",
                                             "servers",   "uri",       "url",   "urls"};
  const std::string_view last_word = attribute.substr(attribute.rfind('_') + 1);
  return std::ranges::count(kLastWords, last_word) > 0;
}

class Surveyor {
 public:
  Surveyor(const Config& config, const Catalog& catalog, Inventory kind)
      : kind_(kind), redaction_(config, catalog) {}

  // `import` is the outermost whose string holds the module, if any.
  void Survey(const Instance& general, const std::string& prefix, const Entity* import) {
    for (const Component& component : general.components) {
      const Entity& entity = *component.entity;
      const std::string address = prefix + AddressOf(entity);
      import_ = import;
      module_ = &general.module;
      const bool is_component =
          component.entry != nullptr ? component.entry->is_component : !entity.label.empty();
      if (kind_ == Inventory::kComponents && is_component) Add(entity.node, address, entity.name);
      // A module's text is surveyed as the code that it is.
      const bool imports_text = component.imported != nullptr && entity.name == "import.string";
      if (kind_ != Inventory::kComponents && !(imports_text && kind_ == Inventory::kSecrets))
        SurveyBlock(component.block, address);
      if (!component.bodies.empty() && entity.body && component.bodies.front()->is_general())
        Survey(*component.bodies.front(), prefix, import);
      if (imports_text)
        Survey(*component.imported, address + ".content.", import != nullptr ? import : &entity);
    }
  }

  std::vector<Holding> holdings;

 private:
  void SurveyBlock(const Statement& block, const std::string& address) {
    const std::vector<std::string> steps = StepsInto(block.body);
    for (std::size_t index = 0; index < steps.size(); ++index) {
      const Statement& statement = block.body[index];
      const std::string inner = Compose("{}.{}", address, steps[index]);
      statement.is_block() ? SurveyBlock(statement, inner) : SurveyAttribute(statement, block, inner);
    }
  }

  void SurveyAttribute(const Statement& attribute, const Statement& block, const std::string& address) {
    const NodeRef expression = Assignment(attribute.node).value();
    const bool is_secret = redaction_.secrets().Holds(Assignment(attribute.node));
    if (kind_ == Inventory::kEnvironment) {
      ForEachReference(attribute.node, *module_,
                       [&](const Reference& reference) { AddVariable(reference, address); });
    } else if (kind_ == Inventory::kSecrets) {
      // Such text, as an exporter's whole config, only may hold one.
      const bool is_optional = attribute.attribute != nullptr &&
                               attribute.attribute->type.Is(Type::Kind::kOptionalSecret) &&
                               !syntax::NamesACredential(attribute.name) && !IsKeyedAsCredential(block);
      if (SpellsASecret(expression, is_secret && !is_optional, *module_))
        Add(attribute.node, address, std::string(attribute.name));
    } else if (!is_secret && attribute.value && NamesAnEndpoint(attribute.name)) {
      AddEndpoint(*attribute.value, {expression}, address);
    }
  }

  void AddVariable(const Reference& reference, const std::string& address) {
    NodeRef call = CallOf(reference, "sys.env");
    if (!call) call = CallOf(reference, "env");
    const NodeRef name = call ? call.first_child() : NodeRef();
    if (name)
      Add(name, address,
          IsStringLiteral(name) ? eval::alloy::DecodeString(name.text()) : std::string(name.text()));
  }

  void AddEndpoint(const Value& value, const Place& place, const std::string& address) {
    if (value.Is(Kind::kArray)) {
      ForEachMember(value, place, [&](const Value& member, const Place& inner) {
        AddEndpoint(member, inner, address);
        return true;
      });
    } else if (value.Is(Kind::kUnknown)) {
      Add(place.node, address, WithoutCredentials(place.node.text()));
    } else if (value.Is(Kind::kString) && !value.string().empty()) {
      Add(place.node, address, WithoutCredentials(value.string()));
    }
  }

  void Add(NodeRef node, std::string address, std::string name) {
    holdings.push_back(
        {(import_ != nullptr ? import_->node : node).range(), std::move(address), std::move(name)});
  }

  Inventory kind_;
  Redaction redaction_;
  const Module* module_ = nullptr;
  const Entity* import_ = nullptr;
};

}  // namespace

std::vector<Holding> TakeInventory(const Config& config, const Catalog& catalog, Inventory kind) {
  Surveyor surveyor(config, catalog, kind);
  surveyor.Survey(*config.instance(), "", nullptr);
  return std::move(surveyor.holdings);
}

}  // namespace oxbow::model
