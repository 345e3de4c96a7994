#include "edit/rename.h"

#include <algorithm>
#include <deque>
#include <map>

#include "catalog/catalog.h"
#include "edit/bad_text.h"
#include "edit/importers.h"
#include "edit/selection.h"
#include "edit/templates.h"
#include "edit/uses.h"
#include "eval/alloy/library/library.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/templates/markup.h"

namespace oxbow::edit {
namespace {

using model::Module;
using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeRef;
using syntax::TokenRef;
using syntax::alloy::Block;

bool IsDefinition(const Entity& entity) {
  return entity.role == Entity::Role::kDeclare || entity.role == Entity::Role::kImport;
}

class Renaming {
 public:
  Renaming(const Drafts& drafts, const std::string& label, const Context& context)
      : drafts_(drafts),
        label_(label),
        context_(context),
        references_(drafts.Resolve()),
        uses_(references_) {}

  void Include(NodeRef node) {
    Draft& draft = drafts_.Of(node);
    const TokenRef old = Block::Fits(node) ? Block(node).header().label : TokenRef();
    if (!old || syntax::Unquoted(old.text()).empty()) {
      draft.Refuse(Diagnostic(Code::kRefusedEdit, node.first_token().range(),
                              "only a block with a label can be renamed")
                       .Help("an address that ends in a label looks like `loki.write.main`"));
      return;
    }
    if (syntax::Unquoted(old.text()) == label_) return;
    if (node.tree().markup() != nullptr && node.tree().markup()->HasTag(old.range())) {
      draft.Refuse(Diagnostic(Code::kRefusedEdit, old.range(), "this label comes from the template's values")
                       .Help("change it there"));
      return;
    }
    Respell({node, old});
    const Entity* entity = references_.EntityOf(node);
    if (entity == nullptr || !IsFree(*entity)) return;
    for (Draft* each : drafts_) MindHiddenUses(*each, *entity);
    for (const Mention& mention : uses_.Of(*entity)) Respell(mention);
    const auto use = context_.outside && entity->module->owner == nullptr
                         ? context_.outside(UsedName(*entity))
                         : std::nullopt;
    if (use && !use->read_error.empty()) {
      draft.Refuse(ExplainUnsearched(*use, *entity)
                       .Help("make that file readable UTF-8 text, or move it out of the folder"));
    } else if (use) {
      draft.Warn(Diagnostic(Code::kReference, entity->header_range(),
                            Compose("{} seems to use {}, and keeps the old name",
                                    syntax::Printable(use->place), Cite(entity->id)))
                     .Help("if they are one config, edit them together, with `--merge`"));
    }
  }

  void FollowPorts() {
    for (const PortUse& use : FindPortUses(drafts_, references_, context_)) {
      if (use.port->label == label_) continue;
      use.is_certain ? Respell(use.mention) : drafts_.Of(use.mention.node).Warn(use.Doubt());
    }
  }

  // Resolves the new texts, whose trees have the same shapes, and compares what each name stands for.
  void RefuseChangeOfMeaning() const {
    if (std::ranges::any_of(drafts_, &Draft::failed)) return;
    std::deque<model::File> documents;
    std::vector<model::File*> pointers;
    for (Draft* draft : drafts_)
      pointers.push_back(&documents.emplace_back("", ApplyEdits(draft->source(), draft->edits())));
    if (!std::ranges::all_of(documents, &model::File::parsed_cleanly)) return;  // `Finish` says why.
    const References after(pointers, drafts_.catalog());
    if (const NodeRef changed = FirstChange(after)) {
      const TokenRef first = changed.first_token();
      const TokenRef last = syntax::alloy::SkipDottedName(first).previous();
      drafts_.Of(changed).Refuse(
          Diagnostic(Code::kRefusedEdit, first.RangeThrough(last),
                     Compose("with the label {}, this {} would refer to something else", Cite(label_),
                             Cite(first.TextThrough(last))))
              .Help("choose another label"));
    }
  }

 private:
  void Respell(const Mention& mention) {
    drafts_.Of(mention.node)
        .Add({mention.token.range(), IsString(mention.token.kind()) ? '"' + label_ + '"' : label_});
  }

  bool IsFree(const Entity& entity) {
    const Module& module = *entity.module;
    const Entity* holder = module.Find(entity.name + '.' + label_);
    if (const auto found = module.definitions.find(label_);
        IsDefinition(entity) && found != module.definitions.end())
      holder = found->second;
    // The branches of a template may each have a block of one id.
    const auto [taker, is_new] =
        taken_.try_emplace({&module, IsDefinition(entity) ? "" : entity.name}, entity.id);
    const bool is_first = is_new || (entity.document->doubts() != nullptr && taker->second == entity.id);
    if (holder == nullptr && is_first) return true;
    Diagnostic error(Code::kDuplicate, entity.header_range(),
                     holder != nullptr ? Compose("{} already exists", Cite(holder->id))
                                       : Compose("two blocks would both get the label {}", Cite(label_)));
    if (holder != nullptr && holder->document == entity.document)
      error.note = syntax::Note{holder->header_range(), "it is defined here"};
    if (holder != nullptr && holder->document != entity.document)
      error.message += " in " + syntax::Printable(holder->document->path());
    drafts_.Of(entity.node).Refuse(std::move(error).Help("choose another label"));
    return false;
  }

  // A name that stood for nothing may come to stand for the block: that is how a dangling one is mended.
  NodeRef FirstChange(const References& after) const {
    std::map<const Entity*, const Entity*> successor = {{nullptr, nullptr}};
    const std::size_t entities = std::min(references_.entities().size(), after.entities().size());
    for (std::size_t index = 0; index < entities; ++index)
      successor[references_.entities()[index]] = after.entities()[index];
    for (std::size_t index = 0; index < entities; ++index) {
      const Entity& old = *references_.entities()[index];
      const Entity& now = *after.entities()[index];
      if (now.name != old.name && drafts_.catalog().Find(now.name) != nullptr) return old.node;
      if (successor[old.definition] == now.definition && old.role == now.role) continue;
      if (old.definition != nullptr || drafts_.catalog().Find(old.name) != nullptr) return old.node;
    }
    for (std::size_t index = 0; index < std::min(references_.all().size(), after.all().size()); ++index) {
      const Reference& old = references_.all()[index];
      const Reference& now = after.all()[index];
      if (old.target) {
        if (now.target == nullptr || now.target != successor[old.target]) return old.name;
      } else if (old.SeesVariable(old.name.text())
                     ? now.target != nullptr
                     : !old.IsHidden(old.name.text()) && now.IsHidden(old.name.text()) &&
                           eval::alloy::IsLibraryName(old.name.text())) {
        return old.name;
      }
    }
    return {};
  }

  const Drafts& drafts_;
  const std::string& label_;
  const Context& context_;
  References references_;
  Uses uses_;
  std::map<std::pair<const Module*, std::string>, std::string> taken_;
};

}  // namespace

void RequireLabel(const std::string& label) {
  if (syntax::alloy::IsIdentifier(label)) return;
  const char* help =
      label.find('.') != std::string::npos
          ? "give the new label alone, without the block's name"
          : "use letters, digits and `_`, with no digit first; `true`, `false` and `null` are taken";
  throw BadText("<label>", syntax::Source(label),
                Diagnostic(Code::kLabel, syntax::Range::At(0, label.size()), "a label must be an identifier")
                    .Help(help));
}

void RenameBlocks(const Drafts& drafts, std::span<const NodeRef> blocks, const std::string& label,
                  const Context& context) {
  RequireLabel(label);
  if (blocks.empty() && !MayUsePorts(drafts, context)) return;
  Renaming renaming(drafts, label, context);
  for (const NodeRef block : blocks) renaming.Include(block);
  renaming.FollowPorts();
  renaming.RefuseChangeOfMeaning();
}

void Rename(const Drafts& drafts, const Address& address, const std::string& label, const Context& context) {
  std::vector<NodeRef> blocks;
  for (Draft* draft : drafts) {
    for (const Match& match : Select(draft->tree(), address.steps)) {
      blocks.push_back(match.node);
      draft->CountMatches(1);
    }
  }
  RenameBlocks(drafts, blocks, label, context);
}

}  // namespace oxbow::edit
