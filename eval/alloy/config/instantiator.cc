#include "eval/alloy/config/instantiator.h"

#include <algorithm>

#include "eval/alloy/config/interfaces.h"
#include "eval/alloy/inference.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Cite;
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
Value ObjectOrUnknown(std::vector<Field> fields) {
  try {
    return Value::Object(std::move(fields));
  } catch (const Failure&) {
    return Value::Unknown();
  }
}

// Null if the object lacks it.
Value FieldOf(const Value& object, std::string_view key) {
  if (!object.Is(Kind::kObject)) return Value::Unknown();
  const Value* found = object.Find(key);
  return found != nullptr ? *found : Value();
}

bool IsVisibleText(const Value& value) { return IsText(value) && !value.holds_secret(); }

}  // namespace

Instantiator::Instantiator(Config& config, const Scope& variables, const Host& host, const Catalog& catalog,
                           std::size_t source_size)
    : config_(config),
      variables_(variables),
      host_(host),
      catalog_(catalog),
      budget_(2 * Budget::kDefault + source_size * kWeightPerSourceByte),
      repeats_left_(kRepeatedBytes + source_size) {}

void Instantiator::Run(const std::string& module_path) {
  Frame frame(*config_.root_, nullptr, variables_, Value::String(module_path));
  EvaluateModule(frame, {});
}

Value Instantiator::EvaluateModule(Frame& frame, const Occasion& occasion) {
  active_.push_back(&frame.module());
  std::vector<Field> exports;
  for (const Entity* entity : frame.module().order) {
    Value value = EvaluateEntity(*entity, frame, occasion);
    if (entity->role == Role::kExport)
      exports.push_back({entity->label, std::exchange(value, Value::Object({}))});
    frame.SetExports(*entity, std::move(value));
  }
  for (const auto& [document, node] : frame.module().attributes)
    EvaluateAttribute(node, {}, *document, frame, occasion);
  active_.pop_back();
  return ObjectOrUnknown(std::move(exports));
}

// For an `export` block, returns its value instead.
Value Instantiator::EvaluateEntity(const Entity& entity, Frame& frame, const Occasion& occasion) {
  if (entity.role == Role::kDeclare) {
    // Its body sees nothing that differs between instances, so once is enough.
    if (occasion.user == nullptr) {
      Frame body(*entity.body, &frame, variables_, frame.module_path());
      EvaluateModule(body, {});
    }
    return Value::Object({});
  }
  const Value attributes = EvaluateAttributes(entity, frame, occasion);
  switch (entity.role) {
    case Role::kBuiltIn:
      return ExportsOfBuiltIn(catalog_.Find(entity.name), attributes);
    case Role::kInstance:
      return Instantiate(entity, attributes, frame);
    case Role::kExport:
      return FieldOf(attributes, "value");
    case Role::kArgument:
      return ObjectOrUnknown({{"value", ValueOfArgument(entity.label, attributes, occasion.arguments)}});
    case Role::kForeach:
      EvaluateForeach(entity, attributes, frame, occasion);
      break;
    default:
      frame.SetImported(entity, FollowImport(entity, attributes, frame));
  }
  return Value::Object({});
}

Value Instantiator::Instantiate(const Entity& instance, const Value& arguments, const Frame& frame) {
  const Frame* home = &frame.Of(*instance.definition->module);
  const bool is_imported = instance.definition->role == Role::kImport;
  if (is_imported) home = home->imported(*instance.definition);
  if (home == nullptr) return Value::Unknown();
  const Entity* declare = FindDeclaration(instance, home->module());
  if (declare == nullptr) return Value::Unknown();
  CheckArguments(instance, *declare);
  if (!MayRepeat(*declare)) return Value::Unknown();
  Frame body(*declare->body, home, variables_, home->module_path());
  return EvaluateModule(body, {&instance, arguments});
}

void Instantiator::EvaluateForeach(const Entity& foreach, const Value& attributes, const Frame& frame,
                                   const Occasion& occasion) {
  if (!foreach.body) return;
  const auto evaluate_template = [&](Value element, const Entity* user) {
    Frame body(*foreach.body, &frame, variables_, frame.module_path());
    const Value name = FieldOf(attributes, "var");
    body.Bind(name.Is(Kind::kString) ? name : Value::Unknown(), std::move(element));
    EvaluateModule(body, {user});
  };
  const Value collection = FieldOf(attributes, "collection");
  if (occasion.user == nullptr || (!collection.Is(Kind::kArray) && MayRepeat(foreach))) {
    const bool is_typed = IsUnknownOf(collection, Type::Kind::kList);
    evaluate_template(Value::Unknown(is_typed ? collection.unknown_type().element() : Type()), occasion.user);
  }
  if (!collection.Is(Kind::kArray)) return;
  for (const Value& element : collection.items()) {
    if (!MayRepeat(foreach)) return;
    evaluate_template(element, &foreach);
  }
}

const Frame* Instantiator::FollowImport(const Entity& import, const Value& attributes, const Frame& frame) {
  const bool from_file = import.name == "import.file";
  const Value source = FieldOf(attributes, from_file ? "filename" : "content");
  if (!IsVisibleText(source) || (!from_file && import.name != "import.string") ||
      active_.size() > kDeepestUse)
    return nullptr;
  const std::string_view text = TextOf(source);
  if (text.size() > repeats_left_) return nullptr;
  repeats_left_ -= text.size();

  const std::string folder(frame.module_path().string());
  const Imported* imported = from_file ? config_.imports_.FromFile(std::string(text), folder)
                                       : &config_.imports_.FromString(
                                             text, import, FindAttribute(import.block(), "content"), folder);
  if (imported == nullptr || !imported->module) return nullptr;
  if (std::ranges::find(active_, imported->module.get()) != active_.end()) {
    import.document->Report(
        Diagnostic(Code::kCycle, import.header_range(), "cycle: this module imports itself")
            .Help("move what the modules share into one that imports neither"));
    return nullptr;
  }
  std::unique_ptr<Frame>& loaded = imported_[imported->module.get()];
  if (!loaded) {
    loaded = std::make_unique<Frame>(*imported->module, nullptr, variables_, Value::String(imported->folder));
    EvaluateModule(*loaded, {});
  }
  return loaded.get();
}

Value Instantiator::EvaluateAttributes(const Entity& entity, const Frame& frame, const Occasion& occasion) {
  // Only the attributes that steer evaluation are held to their types.
  const bool steers = entity.role != Role::kBuiltIn && entity.role != Role::kInstance;
  const CatalogEntry* entry = steers ? catalog_.Find(entity.name) : nullptr;
  if (entry != nullptr) CheckRequiredParts(entity, *entry);
  std::vector<Field> fields;
  for (const NodeRef statement : entity.block().statements()) {
    if (Assignment::Fits(statement)) {
      const std::string_view name = Assignment(statement).name().text();
      const AttributeSchema* schema = entry != nullptr ? entry->body.attributes.Find(name) : nullptr;
      const Type type = schema != nullptr ? schema->type : Type();
      fields.push_back(
          {std::string(name), EvaluateAttribute(statement, type, *entity.document, frame, occasion)});
    } else if (!entity.body || NameOf(Block(statement)) != "template") {
      EvaluateNested(statement, *entity.document, frame, occasion);
    }
  }
  return ObjectOrUnknown(std::move(fields));
}

void Instantiator::EvaluateNested(NodeRef block, Document& document, const Frame& frame,
                                  const Occasion& occasion) {
  for (const NodeRef statement : Block(block).statements()) {
    if (Block::Fits(statement)) {
      EvaluateNested(statement, document, frame, occasion);
    } else {
      EvaluateAttribute(statement, {}, document, frame, occasion);
    }
  }
}

Value Instantiator::EvaluateAttribute(NodeRef attribute, const Type& type, Document& document,
                                      const Frame& frame, const Occasion& occasion) {
  // What fails in general has been reported, and would fail again.
  if (occasion.user != nullptr && config_.ValueOf(Assignment(attribute)) == nullptr) return Value::Unknown();
  syntax::Diagnostics diagnostics;
  std::optional<Value> value =
      EvaluateAs(Assignment(attribute).value(), type, {frame, host_, budget_, diagnostics});
  try {
    if (value) budget_.Spend(value->weight());  // A short reference can stand for much to print.
  } catch (const Failure& failure) {
    diagnostics.Add({failure.code, attribute.range(), failure.what()});
    value.reset();
  }
  for (Diagnostic diagnostic : diagnostics) {
    if (occasion.user != nullptr && occasion.user->document == &document && !diagnostic.note) {
      diagnostic.note = syntax::Note{occasion.user->header_range(), "with the values given here"};
    } else if (occasion.user != nullptr) {
      diagnostic.message += Compose(", as used by {}", Cite(occasion.user->id));
    }
    document.Report(std::move(diagnostic));
  }
  if (!value) return Value::Unknown();
  if (occasion.user == nullptr) config_.values_.emplace(Config::KeyOf(Assignment(attribute)), *value);
  return std::move(*value);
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

}  // namespace oxbow::eval::alloy
