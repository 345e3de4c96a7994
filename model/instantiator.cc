#include "model/instantiator.h"

#include <algorithm>
#include <limits>

#include "eval/alloy/inference.h"
#include "eval/failure.h"
#include "model/blame.h"
#include "model/block_schema.h"
#include "model/doubts.h"
#include "model/interfaces.h"
#include "syntax/quoting.h"

namespace oxbow::model {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;
using Role = Entity::Role;

// Modules that use modules multiply. Past these limits a use is not evaluated, and its exports are unknown.
constexpr std::size_t kRepeatedBytes = std::size_t{16} << 20;
constexpr std::size_t kDeepestUse = 100;

// Each byte of source may handle this much weight, beyond what any run may.
constexpr std::size_t kWeightPerSourceByte = 64;

// Many values that each fit the limits need not fit them together, and nobody asked for the whole.
Value ObjectOrUnknown(std::vector<eval::Field> fields) {
  try {
    return Value::Object(std::move(fields));
  } catch (const Failure&) {
    return Value::Unknown();
  }
}

// A block's own attributes as an object, in which one that failed is an unknown.
Value AttributesOf(std::span<const Statement> body) {
  std::vector<eval::Field> fields;
  for (const Statement& statement : body) {
    if (statement.is_block()) continue;
    fields.push_back({std::string(statement.name), statement.value.value_or(Value::Unknown())});
  }
  return ObjectOrUnknown(std::move(fields));
}

// Null if the object lacks it.
Value FieldOf(const Value& object, std::string_view key) {
  if (!object.Is(Kind::kObject)) return Value::Unknown();
  const Value* found = object.Find(key);
  return found != nullptr ? *found : Value();
}

bool HoldsName(NodeRef node) {
  return node.Is(syntax::NodeKind::kName) || std::ranges::any_of(node.children(), HoldsName);
}

bool IsVisibleText(const Value& value) { return eval::alloy::IsText(value) && !value.holds_secret(); }

// The innermost `declare` that holds `module`, if that lies in an imported module.
const Entity* ImportedDeclareAround(const Module& module) {
  const Entity* declare = nullptr;
  const Module* outer = &module;
  for (; outer->owner != nullptr; outer = outer->outer_definitions()) {
    if (declare == nullptr && outer->kind == Module::Kind::kDeclare) declare = outer->owner;
  }
  return outer->kind == Module::Kind::kImported ? declare : nullptr;
}

// The same component in general, if that has been evaluated and is another.
const Component* InGeneral(const Component& component) {
  const Instance* general = component.instance->general;
  return general != nullptr ? &general->components[component.entity->index] : nullptr;
}

// Adds to `holder` an instance of the body of `owner`, which is a `declare` or the `foreach` itself.
Instance& AddBody(Component& holder, const Component& owner, const Component* user) {
  const Component* general = owner.instance->is_general() ? &owner : InGeneral(owner);
  auto body = std::make_unique<Instance>(*owner.entity->body, owner.instance);
  body->holder = &holder;
  body->user = user;
  if (user != nullptr && general != nullptr && !general->bodies.empty())
    body->general = general->bodies.front().get();
  return *holder.bodies.emplace_back(std::move(body));
}

}  // namespace

Instantiator::Instantiator(Config& config, const eval::alloy::Scope& variables, const World& world,
                           const Catalog& catalog, Inspector* inspector, Imports& imports,
                           std::size_t source_size)
    : config_(config),
      globals_{variables, inspector},
      world_(world),
      catalog_(catalog),
      budget_(2 * eval::Budget::kDefault + source_size * kWeightPerSourceByte),
      imports_(imports),
      repeats_left_(kRepeatedBytes + source_size) {}

void Instantiator::Run(const std::string& module_path) {
  config_.instance_ = std::make_unique<Instance>(*config_.root_, nullptr);
  Frame frame(*config_.instance_, nullptr, globals_, Value::String(module_path));
  EvaluateModule(frame);
  for (const Imported* imported : reached_) {
    imported->ReportAtImporter();
    if (imported->holder != nullptr) continue;
    for (const File& document : imported->documents) config_.documents_.push_back(&document);
  }
}

Value Instantiator::EvaluateModule(Frame& frame) {
  Instance& instance = frame.instance();
  active_.push_back(&instance.module);
  std::vector<eval::Field> exports;
  for (const Entity* entity : instance.module.order) {
    Component& component = instance.components[entity->index];
    Value value = EvaluateComponent(component, frame);
    if (entity->role == Role::kExport)
      exports.push_back({entity->label, std::exchange(value, Value::Object({}))});
    component.exports = std::move(value);
  }
  for (const auto& [document, node] : instance.module.attributes) {
    instance.attributes.push_back({.node = node,
                                   .name = node.first_token().text(),
                                   .value = EvaluateAttribute(node, {}, {nullptr, *document, frame})});
  }
  if (globals_.inspector != nullptr && instance.is_general())
    globals_.inspector->InspectModule(instance.module);
  active_.pop_back();
  return ObjectOrUnknown(std::move(exports));
}

// For an `export` block, returns its value instead.
Value Instantiator::EvaluateComponent(Component& component, Frame& frame) {
  const Entity& entity = *component.entity;
  const Site site{&component, *entity.document, frame};
  const Pairing pairing =
      PairBlock(entity.name, entity.role != Role::kInstance ? &TopLevelSchema() : nullptr, catalog_);
  const CatalogEntry* entry = component.entry = pairing.entry;
  component.block = {.node = entity.node, .name = entity.name, .schema = pairing.body};
  if (entity.role == Role::kDeclare) {
    // Each of its instances is evaluated with the values that it has.
    if (site.is_general()) EvaluateDeclare(component, frame);
    return Value::Object({});
  }
  // Without an inspector, only the attributes that steer evaluation are judged.
  const bool is_judged = entry != nullptr && entity.role != Role::kBuiltIn && globals_.inspector == nullptr;
  if (is_judged) CheckRequiredParts(entity, *entry);
  const Component* general = InGeneral(component);
  EvaluateBody(component.block, general != nullptr ? &general->block : nullptr, is_judged, site);
  Inspect(site);
  // A reference to a block that lacks its label would take the label for an export.
  if (entity.label.empty() && (entry == nullptr || entry->labelled)) return Value::Unknown();
  if (entity.role == Role::kBuiltIn) return ExportsOfBuiltIn(entry, component.block.body, &component);

  const Value attributes = AttributesOf(component.block.body);
  switch (entity.role) {
    case Role::kInstance:
      return Instantiate(component, attributes, frame);
    case Role::kExport:
      return FieldOf(attributes, "value");
    case Role::kArgument:
      return ObjectOrUnknown(
          {{"value", ValueOfArgument(entity.label, attributes, frame.instance().arguments)}});
    case Role::kForeach:
      EvaluateForeach(component, attributes, frame);
      break;
    default:
      frame.SetImported(entity, FollowImport(entity, attributes, frame));
      if (const Frame* loaded = frame.imported(entity)) component.imported = &loaded->instance();
  }
  return Value::Object({});
}

void Instantiator::EvaluateDeclare(Component& declare, const Frame& frame) {
  Inspect({&declare, *declare.entity->document, frame});
  Frame body(AddBody(declare, declare, nullptr), &frame, globals_, frame.module_path());
  body.instance().runs = false;
  const bool was_in_use = std::exchange(is_in_use_, false);
  EvaluateModule(body);
  is_in_use_ = was_in_use;
}

Value Instantiator::Instantiate(Component& user, const Value& arguments, const Frame& frame) {
  const Entity& instance = *user.entity;
  user.is_cut_short = true;
  const Frame* home = &frame.Of(*instance.definition->module);
  const bool is_imported = instance.definition->role == Role::kImport;
  if (is_imported) home = home->imported(*instance.definition);
  if (home == nullptr) return Value::Unknown();
  const Entity* declare = FindDeclaration(instance, home->module());
  if (declare == nullptr) return Value::Unknown();
  if (const Doubts* doubts = declare->document->doubts();
      doubts != nullptr && doubts->HideInterfaceOf(declare->node))
    return Value::Unknown();
  CheckArguments(instance, *declare);
  if (is_in_use_) {
    while (auto held = declare->document->held_until_used.extract(declare))
      declare->document->Report(std::move(held.mapped()));
  }
  if (!MayRepeat(*declare)) return Value::Unknown();
  user.is_cut_short = false;
  Frame body(AddBody(user, home->instance().Of(*declare), &user), home, globals_, home->module_path());
  body.instance().arguments = arguments;
  return EvaluateModule(body);
}

void Instantiator::EvaluateForeach(Component& foreach, const Value& attributes, const Frame& frame) {
  if (!foreach.entity->body) return;
  const auto evaluate_template = [&](Value element, const Component* user) -> Instance& {
    Frame body(AddBody(foreach, foreach, user), &frame, globals_, frame.module_path());
    const Value name = FieldOf(attributes, "var");
    body.Bind(name.Is(Kind::kString) ? name : Value::Unknown());
    body.instance().element = std::move(element);
    EvaluateModule(body);
    return body.instance();
  };
  const bool is_general = frame.instance().is_general();
  const Value collection = FieldOf(attributes, "collection");
  if (is_general || (!collection.Is(Kind::kArray) && MayRepeat(*foreach.entity))) {
    const bool is_typed = eval::alloy::IsUnknownOf(collection, Type::Kind::kList);
    evaluate_template(Value::Unknown(is_typed ? collection.unknown_type().element() : Type()),
                      is_general ? nullptr : &foreach)
        .runs = !collection.Is(Kind::kArray);
  }
  if (!collection.Is(Kind::kArray)) {
    foreach
      .is_cut_short = foreach.bodies.empty();
    return;
  }
  for (std::size_t position = 0; position < collection.items().size(); ++position) {
    foreach
      .is_cut_short = !MayRepeat(*foreach.entity);
    if (foreach.is_cut_short) return;
    evaluate_template(collection.items()[position], &foreach).position = position;
  }
}

const Frame* Instantiator::FollowImport(const Entity& import, const Value& attributes, const Frame& frame) {
  const bool from_file = import.name == "import.file";
  const Value source = FieldOf(attributes, from_file ? "filename" : "content");
  if (!IsVisibleText(source) || (!from_file && import.name != "import.string") ||
      active_.size() > kDeepestUse)
    return nullptr;
  const std::string_view text = eval::alloy::TextOf(source);
  if (text.size() > repeats_left_) return nullptr;
  repeats_left_ -= text.size();

  const std::string folder(frame.module_path().string());
  Imported* imported =
      from_file ? imports_.FromFile(std::string(text), folder)
                : &imports_.FromString(text, import, FindAttribute(import.block(), "content"), folder);
  if (imported == nullptr) return nullptr;
  if (!imported->read_error.empty()) {
    import.document->Report(
        Diagnostic(Code::kImport, import.header_range(),
                   "this module was not checked: " + syntax::Printable(imported->read_error))
            .AsWarning());
  }
  if (std::ranges::find(active_, imported->module.get()) != active_.end()) {
    import.document->Report(
        Diagnostic(Code::kCycle, import.header_range(), "cycle: this module imports itself")
            .Help("move what the modules share into one that imports neither"));
    return nullptr;
  }
  if (loading_ != nullptr) loading_->imports.push_back(imported);
  if (imported->module && !imported->frame) {
    imported->instance = std::make_unique<Instance>(*imported->module, nullptr);
    imported->frame = std::make_unique<Frame>(*imported->instance, nullptr, imports_.globals(),
                                              Value::String(imported->folder));
    Imported* const outer = std::exchange(loading_, imported);
    EvaluateModule(*imported->frame);
    loading_ = outer;
  }
  Reach(*imported);
  return imported->frame.get();
}

void Instantiator::Reach(const Imported& imported) {
  if (!seen_.insert(&imported).second) return;
  for (const Imported* inner : imported.imports) Reach(*inner);
  reached_.push_back(&imported);
}

// Alloy looks into an imported `declare` only once it is used. Other mistakes there are worth knowing of,
// but a library may well offer an experimental component to those who allow it.
void Instantiator::Report(const Diagnostic& diagnostic, const Site& site) const {
  const Entity* declare = diagnostic.code == Code::kStability && !is_in_use_
                              ? ImportedDeclareAround(site.frame.module())
                              : nullptr;
  if (declare == nullptr) {
    ReportIn(site.frame.instance(), site.entity(), site.document, diagnostic);
  } else if (site.is_general()) {
    site.document.held_until_used.emplace(declare, diagnostic);
  }
}

void Instantiator::EvaluateBody(Statement& block, const Statement* general, bool holds_to_types,
                                const Site& site) {
  const syntax::NodeRange nodes = Block(block.node).statements();
  std::vector<Statement> body;
  body.reserve(static_cast<std::size_t>(std::ranges::distance(nodes)));
  for (const NodeRef node : nodes) {
    const Statement* before =
        general != nullptr && body.size() < general->body.size() ? &general->body[body.size()] : nullptr;
    Statement& statement = body.emplace_back(Statement{.node = node, .name = node.first_token().text()});
    if (!statement.is_block()) {
      if (block.schema != nullptr) statement.attribute = block.schema->attributes.Find(statement.name);
      const bool is_typed = holds_to_types && statement.attribute != nullptr;
      statement.value = EvaluateAttribute(node, is_typed ? statement.attribute->type : Type(), site);
    } else if (before != nullptr && !HoldsName(node)) {
      statement = *before;
      statement.is_settled = true;
    } else {
      statement.block = PairBlock(NameOf(Block(node)), block.schema, catalog_).block;
      statement.schema = statement.block != nullptr ? statement.block->body : nullptr;
      statement.name = statement.block != nullptr
                           ? std::string_view(statement.block->name)
                           : node.first_token().TextThrough(Block(node).header().last_part);
      const bool is_template =
          site.entity()->body && block.node == site.entity()->node && statement.name == "template";
      if (!is_template) EvaluateBody(statement, before, false, site);
    }
  }
  if (!body.empty()) block.body = site.component->storage.emplace_back(std::move(body));
}

std::optional<Value> Instantiator::EvaluateAttribute(NodeRef attribute, const Type& type, const Site& site) {
  const void* key = attribute.first_token().text().data();
  // What fails in general has been reported, and would fail again.
  if (!site.is_general() && site.document.failed.contains(key)) return std::nullopt;
  const Inspector* inspector = globals_.inspector;
  syntax::Diagnostics diagnostics(site.document.diagnostics().limit());
  std::optional<Value> value = eval::alloy::EvaluateAs(
      Assignment(attribute).value(), type,
      {site.frame, world_, budget_, diagnostics,
       inspector == nullptr || inspector->AllowsExperimentalFunctions(), &catalog_.library()});
  const bool may_be_printed = inspector == nullptr && site.is_general();
  if (value && !may_be_printed && site.entity() != nullptr &&
      shared_.IsWellKnown(*value, site.entity()->name, attribute) && diagnostics.empty())
    return inspector != nullptr && site.entity()->role == Role::kBuiltIn ? Value::Unknown() : value;
  try {
    if (value) budget_.Spend(value->weight());  // A short reference can stand for much to print or to check.
  } catch (const Failure& failure) {
    diagnostics.Add({failure.code, attribute.range(), failure.what()});
    value.reset();
  }
  for (const Diagnostic& diagnostic : diagnostics) Report(diagnostic, site);
  if (!value && site.is_general()) site.document.failed.insert(key);
  return value;
}

void Instantiator::Inspect(const Site& site) {
  if (globals_.inspector == nullptr || site.document.failed.contains(site.entity())) return;
  // The document applies its limit, once the inspector has dropped what is silenced.
  syntax::Diagnostics diagnostics(std::numeric_limits<std::size_t>::max());
  globals_.inspector->InspectComponent(*site.component, diagnostics);
  if (site.is_general() && std::ranges::any_of(diagnostics, &Diagnostic::is_error))
    site.document.failed.insert(site.entity());
  for (const Diagnostic& diagnostic : diagnostics) Report(diagnostic, site);
}

bool Instantiator::MayRepeat(const Entity& holder) {
  const std::size_t size = holder.node.range().size();
  // A module that is active already is part of a cycle, which has been reported.
  if (size > repeats_left_ || active_.size() > kDeepestUse ||
      std::ranges::find(active_, holder.body.get()) != active_.end())
    return false;
  repeats_left_ -= size;
  return true;
}

}  // namespace oxbow::model
