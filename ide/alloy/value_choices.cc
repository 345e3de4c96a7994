#include "ide/alloy/value_choices.h"

#include <set>

#include "eval/alloy/assign.h"
#include "eval/alloy/inference.h"
#include "ide/alloy/catalog_descriptions.h"
#include "syntax/strings.h"

namespace oxbow::ide::alloy {
namespace {

using eval::Type;
using eval::alloy::Builtin;
using eval::alloy::MayAssign;

class ValueChooser {
 public:
  ValueChooser(const Body& body, const Wanted& wanted) : body_(body), wanted_(wanted) {}

  std::vector<Completion> Run() {
    const Module* outermost = body_.module;
    for (const Module* scope = body_.module; scope != nullptr; scope = scope->outer_components()) {
      outermost = scope;
      AddReferences(*scope, {});
      if (scope->variable) AddIfItFits(*scope->variable, Role::kVariable, {});
    }
    if (outermost->kind == Module::Kind::kRoot) {
      for (const Unit& unit : body_.project->folder()) AddReferences(unit.root(), unit.file().path);
    }
    for (const Builtin& builtin : eval::alloy::AllBuiltins()) AddBuiltin(builtin);
    if (Completion* choice = AddIfItFits("module_path", Role::kVariable, Type::Kind::kString))
      choice->rank = Completion::Rank::kUnlikely;
    AddIfItFits("true", Role::kKeyword, Type::Kind::kBool);
    AddIfItFits("false", Role::kKeyword, Type::Kind::kBool);
    if (wanted_.type.Is(Type::Kind::kAny)) AddIfItFits("null", Role::kKeyword, {});
    return std::move(choices_);
  }

 private:
  Completion& Add(std::string label, Role role, const Type& type) {
    const bool is_vague = type.Is(Type::Kind::kAny) || wanted_.type.Is(Type::Kind::kAny);
    return choices_.emplace_back(
        Completion{.label = std::move(label),
                   .role = role,
                   .detail = type.Spelling(),
                   .rank = is_vague ? Completion::Rank::kPossible : Completion::Rank::kLikely});
  }

  Completion* AddIfItFits(std::string label, Role role, const Type& type) {
    if (!body_.project->catalog().library().Has(label)) return nullptr;
    return MayAssign(type, wanted_.type) ? &Add(std::move(label), role, type) : nullptr;
  }

  // A block that refers to itself, or a template to its `foreach`, is a cycle.
  void AddReferences(const Module& scope, std::string_view other_file) {
    for (const Entity& entity : scope.entities) {
      if (entity.label.empty() || !seen_.insert(entity.id).second || &entity == body_.entity) continue;
      for (const Export& exported : body_.ExportsOf(entity)) {
        Completion* choice = AddReference(entity.id + '.' + exported.name, exported.type);
        if (choice == nullptr) continue;
        if (const catalog::CatalogEntry* entry =
                exported.entity == nullptr ? body_.project->catalog().Find(entity.name) : nullptr)
          choice->description = DescribeExport(*entry, exported.name, exported.type);
        if (other_file.empty()) continue;
        (choice->detail += ", in ") += syntax::FileNameOf(other_file);
        choice->rank = Completion::Rank::kPossible;
      }
    }
  }

  // Also if it fits once it is put in a list, or once a key is taken from it.
  Completion* AddReference(const std::string& name, const Type& type) {
    if (Completion* choice = AddIfItFits(name, Role::kLabel, type)) return choice;
    if (type.Is(Type::Kind::kCapsule) && wanted_.type == Type::List(type)) {
      Add(name, Role::kLabel, wanted_.type).snippet.Write("[").Write(name).Write("]");
    } else if (type.Is(Type::Kind::kMap) && MayAssign(type.element(), wanted_.type)) {
      Add(name + "[\"key\"]", Role::kLabel, type.element())
          .snippet.Write(name)
          .Write("[\"")
          .Blank("key")
          .Write("\"]");
    } else {
      return nullptr;
    }
    return &choices_.back();
  }

  // No function makes a receiver or the like, whatever its type allows. Some hand on what they are given.
  bool CanGiveWanted(const Builtin& builtin) const {
    const Type member = wanted_.type.Is(Type::Kind::kList) ? wanted_.type.element() : wanted_.type;
    return !member.Is(Type::Kind::kCapsule) || eval::alloy::IsTarget(member) || HandsOnArguments(builtin);
  }

  void AddBuiltin(const Builtin& builtin) {
    const eval::LibrarySubset& library = body_.project->catalog().library();
    const std::string name(library.Has(builtin.name) ? builtin.name : builtin.alias);
    if (!CanGiveWanted(builtin)) return;
    const std::size_t first = choices_.size();
    if (builtin.is_constant) {
      std::vector<eval::Surprise> surprises;
      eval::Budget budget;
      const eval::Value object = CallBuiltin(builtin, {{}, eval::World(), surprises, budget});
      for (const eval::Field& field : object.fields())
        AddIfItFits(name + '.' + field.key, Role::kVariable, builtin.result.element);
    } else if (Completion* choice = AddIfItFits(name, Role::kFunction, builtin.result.ToType())) {
      choice->snippet.Write(name).Write("(").Blank().Write(")");
      choice->detail = Signature(builtin);
    }
    for (Completion& choice : std::span(choices_).subspan(first)) {
      choice.description = DescribeBuiltin(builtin, body_.project->catalog());
      choice.rank = Completion::Rank::kUnlikely;
    }
  }

  const Body& body_;
  const Wanted& wanted_;
  std::set<std::string_view> seen_;  // An inner block hides an outer one.
  std::vector<Completion> choices_;
};

}  // namespace

const Builtin* BuiltinCalledBy(syntax::NodeRef chain, syntax::NodeRef call) {
  return eval::alloy::FindBuiltin(chain.first_token().TextThrough(call.first_token().previous()));
}

bool HandsOnArguments(const Builtin& builtin) {
  const eval::alloy::Parameter& first = builtin.takes.front();
  return first.count == eval::alloy::Parameter::Count::kAny && first.type.ToType() == builtin.result.ToType();
}

std::vector<Completion> ValueChoices(const Body& body, const Wanted& wanted) {
  return ValueChooser(body, wanted).Run();
}

}  // namespace oxbow::ide::alloy
