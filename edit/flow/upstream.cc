#include "edit/flow/upstream.h"

#include <algorithm>

#include "catalog/traits.h"
#include "edit/add.h"
#include "edit/flow/junction.h"
#include "edit/flow/senders.h"
#include "edit/literal.h"
#include "edit/selection.h"
#include "edit/set.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeRef;
using syntax::alloy::Block;

// The text of the new component, while it is being connected.
class Wiring {
 public:
  Wiring(const NewComponent& component, const std::string& label, const Draft& home)
      : id_(component.name + '.' + label),
        target_(home.target()),
        text_(component.block.Render({"", "\t", "\n"}) + '\n') {
    Change([&](Draft& draft) {
      draft.Add({Block(draft.tree().root().children().front()).header().label.range(), '"' + label + '"'});
    });
  }

  void Append(const std::string& attribute, const std::string& element) {
    const Address address = Address::Parse(id_ + '.' + attribute);
    Change([&](Draft& draft) {
      if (Select(draft.tree(), address.steps).empty()) {
        Set(draft, address, Snippet::Expression('[' + element + ']'), WithParents::kYes);
      } else {
        Addition::OfCode(element).Apply(draft, address, std::nullopt, true);
      }
    });
  }

  void Assign(const std::string& attribute, std::string_view expression) {
    Change([&](Draft& draft) {
      Set(draft, Address::Parse(id_ + '.' + attribute), Snippet::Expression(expression));
    });
  }

  std::vector<Snippet> Finish() const { return Snippet::Statements(text_.text()); }

 private:
  void Change(const std::function<void(Draft&)>& edit) {
    Draft draft("", text_, {}, target_);
    edit(draft);
    const std::optional<syntax::Source> text = draft.Finish();
    if (!text) throw BadText("<text>", text_, draft.diagnostics());
    text_ = *text;
  }

  std::string id_;
  catalog::Target target_;
  syntax::Source text_;
};

// One match, and what is to stand before it.
struct Site {
  Draft& draft;
  const Match& match;
  const Entity& entity;
  Junction junction;
  std::string label;
  const Entity* existing;  // Null unless it has been inserted already.
};

class Insertion {
 public:
  Insertion(const Drafts& drafts, const NewComponent& component, const Context& context)
      : drafts_(drafts),
        component_(component),
        context_(context),
        references_(drafts.Resolve()),
        senders_(drafts, references_, context) {}

  void Run(std::span<const Match> matches) {
    std::map<const model::Module*, std::size_t> counts;
    for (const Match& match : matches) {
      const Entity* entity = references_.EntityOf(match.node);
      if (entity != nullptr && !IsInserted(*entity)) ++counts[entity->module];
    }
    for (const Match& match : matches) {
      Draft& draft = drafts_.Of(match.node);
      const Entity* entity = references_.EntityOf(match.node);
      if (entity != nullptr && IsInserted(*entity)) continue;
      draft.CountMatches(1);
      const std::optional<Junction> junction = JunctionAt(draft, match, entity);
      if (!junction) continue;
      Site site{draft, match, *entity, *junction, component_.label, nullptr};
      if (!ChooseLabel(site, counts[entity->module] > 1)) continue;
      junction->kind == Junction::Kind::kTargets ? InsertForTargets(site) : InsertForSenders(site);
    }
  }

 private:
  std::string IdWith(const std::string& label) const { return component_.name + '.' + label; }

  // A wildcard also selects what an earlier run has put in.
  bool IsInserted(const Entity& entity) const {
    if (entity.name != component_.name || !entity.label.starts_with(component_.label)) return false;
    if (entity.label == component_.label) return true;
    const auto is_its_match = [&](const Entity* other) {
      return entity.label == component_.label + '_' + other->label;
    };
    return std::ranges::any_of(NeededBy(entity), is_its_match) ||
           std::ranges::any_of(senders_.To(entity), is_its_match, &Sender::holder);
  }

  std::optional<Junction> JunctionAt(Draft& draft, const Match& match, const Entity* entity) const {
    const catalog::CatalogEntry* first = draft.catalog().Find(component_.name);
    if (first == nullptr) {
      const syntax::Source text(component_.name);
      throw BadText("<text>", text,
                    Diagnostic(Code::kUnknownComponent, syntax::Range::At(0, text.size()),
                               Compose("the catalog has no component {}, so it cannot be connected",
                                       Cite(component_.name))));
    }
    const catalog::CatalogEntry* second = entity != nullptr && entity->role == Entity::Role::kBuiltIn
                                              ? draft.catalog().Find(entity->name)
                                              : nullptr;
    if (second == nullptr || !second->is_component) {
      draft.Refuse(Diagnostic(Code::kRefusedEdit, match.node.first_token().range(),
                              "this is not a component that the catalog knows")
                       .Help("the address of a component looks like `loki.write.main`"));
      return std::nullopt;
    }
    std::optional<Junction> junction = FindJunction(*first, *second);
    if (!junction)
      draft.Refuse(
          Diagnostic(Code::kRefusedEdit, entity->header_range(),
                     Compose("{} cannot be inserted before {}", Cite(component_.name), Cite(entity->name)))
              .Help("the new component must accept and emit the kind of data that this one accepts"));
    return junction;
  }

  bool ChooseLabel(Site& site, bool is_one_of_several) {
    const std::string own_label = component_.label + '_' + site.entity.label;
    const model::Module& module = *site.entity.module;
    for (const std::string& label : {own_label, component_.label}) {
      const Entity* found = module.Find(IdWith(label));
      const bool reads = site.junction.kind == Junction::Kind::kTargets;
      if (found == nullptr || !NeededBy(reads ? site.entity : *found).contains(reads ? found : &site.entity))
        continue;
      site.label = label;
      site.existing = found;
      WarnIfDifferent(site);
      return true;
    }
    if (is_one_of_several) site.label = own_label;
    if (module.Find(IdWith(site.label)) == nullptr && taken_.emplace(&module, site.label).second) return true;
    site.draft.Refuse(Diagnostic(Code::kDuplicate, site.entity.header_range(),
                                 Compose("{} is taken by a component that is not upstream of this one",
                                         Cite(IdWith(site.label))))
                          .Help("give the new component another label"));
    return false;
  }

  void WarnIfDifferent(const Site& site) const {
    const Entity& existing = *site.existing;
    for (const NodeRef wanted : Block(component_.block.node()).statements()) {
      const auto is_same = [&](NodeRef statement) { return SameCode(statement, wanted); };
      if (wanted.first_token().text() == site.junction.first_attribute ||
          std::ranges::any_of(existing.block().statements(), is_same))
        continue;
      drafts_.Of(existing.node)
          .Warn(Diagnostic(Code::kDuplicate, existing.header_range(),
                           Compose("{} is there already, and keeps its own settings", Cite(existing.id))));
      return;
    }
  }

  void Place(const Site& site, const Wiring& wiring) const {
    InsertStatements(site.draft, {site.match.parent(), site.match.node, Side::kBefore}, wiring.Finish());
  }

  void InsertForTargets(const Site& site) const {
    if (site.existing != nullptr) return;
    const NodeRef targets = model::FindAttribute(site.entity.block(), site.junction.second);
    const NodeRef own = model::FindAttribute(Block(component_.block.node()), site.junction.first_attribute);
    if (!targets || (own && own.text() != "[]")) {
      site.draft.Refuse(Diagnostic(
          Code::kRefusedEdit, site.entity.header_range(),
          targets ? Compose("the new component gets these targets, so it must not set {}",
                            Cite(site.junction.first_attribute))
                  : Compose("{} does not set {}", Cite(site.entity.id), Cite(site.junction.second))));
      return;
    }
    Wiring wiring(component_, site.label, site.draft);
    wiring.Assign(site.junction.first_attribute, targets.text());
    Place(site, wiring);
    site.draft.Add({targets.range(), IdWith(site.label) + '.' + site.junction.first_export});
  }

  // Whether all that comes with this signal would get to the match.
  bool Carries(const Site& site, model::Signal signal) const {
    if (site.existing == nullptr)
      return catalog::MayTake(component_.name, NameOf(signal)) &&
             catalog::MayEmit(component_.name, NameOf(signal));
    return std::ranges::any_of(site.existing->block().statements(), [&](NodeRef output) {
      const NodeRef list =
          Block::Fits(output) ? model::FindAttribute(Block(output), NameOf(signal)) : NodeRef();
      return list && !list.children().empty();
    });
  }

  // Gives the signals that now pass through the new component. Nothing if there are senders, and none can.
  std::optional<Signals> Redirect(const Site& site) {
    const std::set<const Entity*> downstream =
        site.existing != nullptr ? NeededBy(*site.existing) : std::set<const Entity*>();
    Signals used;
    bool any_left = false;
    bool any_moved = false;
    for (const Sender& sender : senders_.To(site.entity)) {
      const Reference& reference = *sender.reference;
      if (sender.holder == site.existing || downstream.contains(sender.holder)) continue;
      if (!reference.exported.empty() && reference.exported != site.junction.second) continue;
      Signals signals =
          site.junction.kind == Junction::Kind::kSignals ? senders_.SignalsOf(sender) : Signals();
      const auto lost =
          std::ranges::find_if_not(signals, [&](model::Signal signal) { return Carries(site, signal); });
      Draft& draft = drafts_.Of(reference.name);
      if (reference.exported.empty() || lost != signals.end()) {
        any_left = true;
        draft.Warn(Diagnostic(
            Code::kReference, reference.chain.range(),
            Compose("this still goes straight to {}, as {}", Cite(site.entity.id),
                    lost != signals.end()
                        ? Compose("{} does not pass on {}", Cite(IdWith(site.label)), NameOf(*lost))
                        : Compose("it does not end in `.{}`", site.junction.second))));
        continue;
      }
      draft.Add({{reference.name.range().start, reference.after_id().range().end},
                 IdWith(site.label) + '.' + site.junction.first_export});
      used.merge(signals);
      any_moved = true;
    }
    if (any_left && !any_moved) return std::nullopt;
    return used;
  }

  void InsertForSenders(const Site& site) {
    std::optional<Signals> signals = Redirect(site);
    WarnIfUsedOutside(site);
    if (site.existing != nullptr || !signals) return;
    Wiring wiring(component_, site.label, site.draft);
    const std::string receiver = site.entity.id + '.' + site.junction.second;
    if (site.junction.kind == Junction::Kind::kReceiver) {
      wiring.Append(site.junction.first_attribute, receiver);
    } else {
      for (const model::Signal signal : signals->empty() ? SignalsTakenBy(site.entity.name) : *signals) {
        if (Carries(site, signal))
          wiring.Append(Compose("{}.{}", site.junction.first_attribute, NameOf(signal)), receiver);
      }
    }
    Place(site, wiring);
  }

  void WarnIfUsedOutside(const Site& site) const {
    if (!context_.outside || site.entity.module->owner != nullptr) return;
    const std::optional<OutsideUse> use = context_.outside(site.entity.id);
    if (!use) return;
    site.draft.Warn(!use->read_error.empty()
                        ? ExplainUnsearched(*use, site.entity)
                        : Diagnostic(Code::kReference, site.entity.header_range(),
                                     Compose("{} seems to send to {}, and is left as it is",
                                             syntax::Printable(use->place), Cite(site.entity.id)))
                              .Help("if they are one config, edit them together, with `--merge`"));
  }

  const Drafts& drafts_;
  const NewComponent& component_;
  const Context& context_;
  References references_;
  Senders senders_;
  std::set<std::pair<const model::Module*, std::string>> taken_;
};

}  // namespace

NewComponent NewComponent::Parse(std::string_view text) {
  const std::vector<Snippet> statements = Snippet::Statements(text);
  const std::optional<Block> block = syntax::Cast<Block>(statements.front().node());
  const std::string_view label =
      block && block->header().label ? syntax::Unquoted(block->header().label.text()) : "";
  if (statements.size() == 1 && !label.empty())
    return {statements.front(), model::NameOf(*block), std::string(label)};
  throw BadText(
      "<text>", syntax::Source(text),
      Diagnostic(Code::kUnexpected, syntax::Range::At(0, text.size()), "expected one component with a label")
          .Help(R"(as in 'prometheus.relabel "trim" { }')"));
}

void InsertUpstream(const Drafts& drafts, const Address& address, const NewComponent& component,
                    const Context& context) {
  std::vector<Match> matches;
  for (const Draft* draft : drafts)
    std::ranges::move(Select(draft->tree(), address.steps), std::back_inserter(matches));
  if (!matches.empty()) Insertion(drafts, component, context).Run(matches);
}

}  // namespace oxbow::edit
