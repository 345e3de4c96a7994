#include "edit/remove.h"

#include <algorithm>

#include "edit/deletion.h"
#include "edit/importers.h"
#include "edit/selection.h"
#include "edit/templates.h"
#include "edit/uses.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::edit {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeRef;

struct ListItem {
  NodeRef item;
  NodeRef list;
};

// By where each of their parts starts: the chains that are elements of an array, or arguments of `concat`.
void CollectListItems(NodeRef parent, std::map<const char*, ListItem>& items) {
  const std::string_view callee =
      parent.Is(syntax::NodeKind::kCall) ? parent.first_token().previous().text() : "";
  for (const NodeRef child : parent.children()) {
    if (syntax::Chain::Fits(child) && (parent.Is(syntax::NodeKind::kArray) || callee == "concat")) {
      for (const NodeRef part : child.children()) {
        items.emplace(part.text().data(), ListItem{child, parent});
        // The name of an export may be in brackets.
        const auto index = syntax::Cast<syntax::Enclosed>(part);
        if (index && index->content().Is(syntax::NodeKind::kLiteral))
          items.emplace(index->content().text().data(), ListItem{child, parent});
      }
    }
    CollectListItems(child, items);
  }
}

class Removal {
 public:
  Removal(const Drafts& drafts, RemoveMatches how, const Context& context)
      : drafts_(drafts), how_(how), context_(context) {}

  void Include(Draft& draft, const Address& address) {
    const std::vector<Match> matches = Outermost(Select(draft.tree(), address.steps));
    draft.CountMatches(matches.size());
    for (const Match& match : matches) {
      if (match.ancestors.empty()) {
        draft.Refuse(Diagnostic(Code::kRefusedEdit, {}, "the whole file cannot be removed")
                         .Help("name what to remove from it"));
        return;
      }
      removed_[&draft].push_back(match.node);
      if (syntax::alloy::Block::Fits(match.node) && HoldsEntities(match.parent()))
        blocks_.push_back(match.node);
    }
  }

  void SettleUses() {
    if ((how_.force && !how_.unlink) || (blocks_.empty() && !MayUsePorts(drafts_, context_))) return;
    if (how_.unlink) {
      for (const Draft* draft : drafts_) CollectListItems(draft->tree().root(), list_items_);
    }
    const References references = drafts_.Resolve();
    const Uses uses(references);
    for (const NodeRef block : blocks_) {
      if (const Entity* entity = references.EntityOf(block)) SettleUsesOf(*entity, uses.Of(*entity));
    }
    for (const PortUse& use : FindPortUses(drafts_, references, context_)) SettleUseOfPort(use);
  }

  void Finish() {
    for (const auto& [start, listed] : unlinked_) removed_[&drafts_.Of(listed.item)].push_back(listed.item);
    WarnOfEmptiedLists();
    for (auto& [draft, nodes] : removed_) {
      std::ranges::stable_sort(nodes, {}, [](NodeRef node) { return node.range().start; });
      std::vector<NodeRef> apart;
      for (const NodeRef node : nodes) {
        if (apart.empty() || node.range().start >= apart.back().range().end) apart.push_back(node);
      }
      Delete(*draft, apart);
    }
  }

 private:
  static bool HoldsEntities(NodeRef parent) {
    return parent.Is(syntax::NodeKind::kFile) ||
           syntax::HasWord("declare template", model::NameOf(syntax::alloy::Block(parent)));
  }

  bool IsRemoved(NodeRef node) const {
    const auto found = removed_.find(&drafts_.Of(node));
    if (found == removed_.end()) return false;
    const auto after = std::ranges::upper_bound(found->second, node.range().start, {},
                                                [](NodeRef each) { return each.range().start; });
    return after != found->second.begin() && (after - 1)->range().end >= node.range().end;
  }

  // Says whether the mention is gone then.
  bool Unlink(const Mention& mention) {
    if (IsRemoved(mention.node)) return true;
    const auto found = list_items_.find(mention.node.text().data());
    if (found == list_items_.end()) return false;
    unlinked_.emplace(found->second.item.text().data(), found->second);
    return true;
  }

  const char* Help() const {
    return how_.unlink ? "`--unlink` takes a use only out of a list; remove this one first, or pass `--force`"
                       : "remove the uses first, or pass `--force`";
  }

  void SettleUsesOf(const Entity& entity, std::span<const Mention> mentions) {
    const Mention* stays = nullptr;
    for (const Mention& mention : mentions) {
      if (!Unlink(mention) && stays == nullptr) stays = &mention;
    }
    if (how_.force) return;
    for (Draft* each : drafts_) MindHiddenUses(*each, entity);
    Draft& draft = drafts_.Of(entity.node);
    Diagnostic error(Code::kRefusedEdit, entity.header_range(),
                     Compose("{} is still in use", syntax::Cite(entity.id)));
    error.help = Help();
    if (stays != nullptr && &drafts_.Of(stays->node) == &draft) {
      error.note = syntax::Note{stays->token.range(), "it is used here"};
    } else if (stays != nullptr) {
      error.message += Compose(" at {}:{}", syntax::Printable(drafts_.Of(stays->node).document().path()),
                               stays->token.line());
    } else if (const auto use = context_.outside && entity.module->owner == nullptr
                                    ? context_.outside(UsedName(entity))
                                    : std::nullopt;
               !use) {
      return;
    } else if (!use->read_error.empty()) {
      error = ExplainUnsearched(*use, entity).Help("make that file readable UTF-8 text, or pass `--force`");
    } else {
      error.message += " at " + syntax::Printable(use->place);
      if (how_.unlink) error.help = "if they are one config, edit them together, with `--merge`";
    }
    draft.Refuse(std::move(error));
  }

  void SettleUseOfPort(const PortUse& use) {
    const bool is_gone = use.is_certain ? Unlink(use.mention) : IsRemoved(use.mention.node);
    if (is_gone || how_.force) return;
    Draft& draft = drafts_.Of(use.mention.node);
    if (use.is_certain) {
      draft.Refuse(Diagnostic(Code::kRefusedEdit, use.mention.token.range(),
                              Compose("{} is still in use here", use.Describe()))
                       .Help(Help()));
    } else {
      draft.Warn(use.Doubt());
    }
  }

  void WarnOfEmptiedLists() const {
    std::map<const char*, std::ptrdiff_t> left;
    for (const auto& [start, listed] : unlinked_) {
      const NodeRef list = listed.list;
      const auto [count, is_new] = left.try_emplace(list.text().data());
      if (is_new) count->second = std::ranges::distance(list.children());
      if (--count->second == 0)
        drafts_.Of(list).Warn(
            Diagnostic(Code::kRefusedEdit, list.range(), "this list is now empty, so no data passes here"));
    }
  }

  const Drafts& drafts_;
  RemoveMatches how_;
  const Context& context_;
  std::map<Draft*, std::vector<NodeRef>> removed_;  // In order, until `Finish` adds the unlinked.
  std::vector<NodeRef> blocks_;
  std::map<const char*, ListItem> list_items_;
  std::map<const char*, ListItem> unlinked_;
};

}  // namespace

void Remove(const Drafts& drafts, const Address& address, RemoveMatches how, const Context& context) {
  Removal removal(drafts, how, context);
  for (Draft* draft : drafts) removal.Include(*draft, address);
  removal.SettleUses();
  removal.Finish();
}

}  // namespace oxbow::edit
