#include "edit/selection.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "edit/literal.h"
#include "eval/alloy/literals.h"
#include "eval/alloy/print.h"
#include "model/module.h"
#include "syntax/alloy/views.h"

namespace oxbow::edit {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

// Calls `visit` with each part of the block's name, then its label, until it returns false.
template <typename Visit>
bool ForEachPart(Block block, Visit visit) {
  const Block::Header header = block.header();
  for (TokenRef part = header.first_part;; part = part.next().next()) {
    if (!visit(part.text())) return false;
    if (part == header.last_part) break;
  }
  const std::string_view label = header.label ? syntax::Unquoted(header.label.text()) : "";
  return label.empty() || visit(label);
}

std::string AddressOf(Block block) {
  std::string id;
  ForEachPart(block, [&](std::string_view part) {
    AppendStep(part, id);
    return true;
  });
  return id;
}

bool Satisfies(NodeRef item, const Step& filter) {
  if (Block::Fits(item)) return !filter.value && !filter.pattern && model::NameOf(Block(item)) == filter.name;
  if (NameOfItem(item) != filter.name) return false;
  if (!filter.value && !filter.pattern) return true;
  const std::optional<eval::Value> value = LiteralValue(Assignment(item).value());
  if (!value || filter.value) return value && SameLiteral(*value, *filter.value);
  eval::Budget budget;
  return filter.pattern->Finds(
      value->Is(eval::Kind::kString) ? std::string(value->string()) : eval::alloy::Print(*value), budget);
}

bool Passes(NodeRef holder, const Step& filter) {
  if (!Block::Fits(holder) && !holder.Is(NodeKind::kObject)) return false;
  return std::ranges::any_of(holder.children(), [&](NodeRef item) { return Satisfies(item, filter); }) !=
         filter.is_negated;
}

// Searching the text is far quicker than the walk that `**` takes, and most files lack what an address names.
bool MayHoldAll(const syntax::Tree& tree, std::span<const Step> steps) {
  return std::ranges::count(steps, Step::Kind::kAnyDepth, &Step::kind) == 0 ||
         std::ranges::all_of(steps, [&](const Step& step) {
           return step.kind != Step::Kind::kName || !syntax::alloy::IsIdentifier(step.name) ||
                  tree.source().text().find(step.name) != std::string_view::npos;
         });
}

// The steps that may come next. Without `**` there is one at most.
using NextSteps = std::vector<std::size_t>;

void AddStep(NextSteps& steps, std::size_t step) {
  if (std::ranges::find(steps, step) == steps.end()) steps.push_back(step);
}

// Visits each node once, with all the ways in which the address can have come to it.
class Selector {
 public:
  Selector(std::span<const Step> steps, WithAddresses addresses, Frontier* frontier)
      : steps_(steps), with_addresses_(addresses == WithAddresses::kYes), frontier_(frontier) {}

  std::vector<Match> Run(const syntax::Tree& tree) && {
    Enter(tree.root(), {0});
    return std::move(matches_);
  }

  Exploration Explore(const syntax::Tree& tree, Start start, std::size_t first_waypoint) && {
    first_waypoint_ = first_waypoint;
    start == Start::kFile ? Enter(tree.root(), {0}) : EnterModules(tree.root(), false);
    return {std::move(matches_), std::move(waypoints_)};
  }

 private:
  struct Candidate {
    NodeRef node;
    std::size_t position;  // Among its siblings.
    std::size_t next_step;
  };

  bool Is(std::size_t step, Step::Kind kind) const {
    return step < steps_.size() && steps_[step].kind == kind;
  }

  void EnterModules(NodeRef parent, bool is_loop) {
    ancestors_.push_back(parent);
    for (const NodeRef child : parent.children()) {
      const std::string_view name = Block::Fits(child) ? Block(child).header().first_part.text() : "";
      const bool is_body = name == (is_loop ? "template" : "declare");
      if (is_body) Enter(child, {0});
      if (is_body || name == "foreach") EnterModules(child, !is_body);
    }
    ancestors_.pop_back();
  }

  void Reach(std::size_t step) {
    if (frontier_ != nullptr && step > frontier_->step) *frontier_ = {step, {}};
  }

  bool Accepts(std::size_t step, std::string_view name) {
    Reach(step);
    if (step < steps_.size() && (steps_[step].kind == Step::Kind::kAny ||
                                 (steps_[step].kind == Step::Kind::kName && steps_[step].name == name)))
      return true;
    constexpr std::size_t kEnoughNames = 1000;
    if (frontier_ != nullptr && step == frontier_->step && frontier_->names.size() < kEnoughNames)
      frontier_->names.emplace(name);
    return false;
  }

  // Moves `steps` on by one name.
  void Pass(std::string_view name, NextSteps& steps) {
    passed_.clear();
    for (std::size_t step : steps) {
      for (; Is(step, Step::Kind::kAnyDepth); ++step) AddStep(passed_, step);
      if (Accepts(step, name)) AddStep(passed_, step + 1);
    }
    steps.swap(passed_);
  }

  void Enter(NodeRef node, NextSteps steps) {
    const NodeRef holder = Assignment::Fits(node) ? Assignment(node).value() : node;
    // A block's filters were applied beside its siblings, and an array's apply to its elements.
    for (std::size_t at = 0; at < steps.size(); ++at) {
      const std::size_t step = steps[at];
      if (Is(step, Step::Kind::kAnyDepth) || (Is(step, Step::Kind::kFilter) && Passes(holder, steps_[step])))
        AddStep(steps, step + 1);
    }
    if (std::erase(steps, steps_.size()) > 0)
      matches_.push_back({node, ancestors_, with_addresses_ && address_.empty() ? "." : address_});
    if (steps.empty()) return;
    Reach(std::ranges::max(steps));
    for (const std::size_t step : steps) {
      if (step >= first_waypoint_) waypoints_.push_back({{node, ancestors_}, step});
    }
    if (holder.children().empty()) return;
    std::vector<Candidate> chosen =
        holder.Is(NodeKind::kArray) ? ChooseElements(holder, steps) : ChooseByName(holder, steps);
    std::ranges::sort(chosen, {}, &Candidate::position);
    const std::vector<std::string> suffixes =
        with_addresses_ && !chosen.empty() ? SpellChildren(holder) : std::vector<std::string>();
    const std::size_t length = address_.size();
    ancestors_.push_back(holder);
    for (auto way = chosen.begin(); way != chosen.end();) {
      const Candidate& child = *way;
      NextSteps next;
      for (; way != chosen.end() && way->node == child.node; ++way) AddStep(next, way->next_step);
      if (with_addresses_)
        address_ +=
            (length == 0 || suffixes[child.position].starts_with('[') ? "" : ".") + suffixes[child.position];
      Enter(child.node, std::move(next));
      address_.resize(length);
    }
    ancestors_.pop_back();
  }

  // Applies the filters and indexes that follow. In an array, a second index is for the element.
  void Narrow(std::vector<Candidate>& group, std::size_t step, bool goes_on_after_index) {
    for (bool more = true; more && !group.empty() && step < steps_.size() && steps_[step].narrows(); ++step) {
      Reach(step);
      const Step& narrowing = steps_[step];
      if (narrowing.kind == Step::Kind::kFilter) {
        std::erase_if(group, [&](const Candidate& each) { return !Passes(each.node, narrowing); });
        continue;
      }
      const std::int64_t index = narrowing.index + (narrowing.index < 0 ? std::ssize(group) : 0);
      group = index >= 0 && index < std::ssize(group) ? std::vector{group[static_cast<std::size_t>(index)]}
                                                      : std::vector<Candidate>();
      more = goes_on_after_index;
    }
    for (Candidate& each : group) each.next_step = step;
  }

  std::vector<Candidate> ChooseElements(NodeRef array, const NextSteps& steps) {
    std::vector<Candidate> chosen;
    for (const std::size_t step : steps) {
      if (Is(step, Step::Kind::kName)) continue;
      const std::size_t next = Is(step, Step::Kind::kAnyDepth) ? step : step + 1;
      std::vector<Candidate> elements;
      for (const NodeRef element : array.children()) elements.push_back({element, elements.size(), next});
      if (steps_[step].narrows()) Narrow(elements, step, false);
      chosen.insert(chosen.end(), elements.begin(), elements.end());
    }
    return chosen;
  }

  std::vector<Candidate> ChooseByName(NodeRef holder, const NextSteps& steps) {
    std::vector<Candidate> chosen;
    if (!holder.Is(NodeKind::kFile) && !Block::Fits(holder) && !holder.Is(NodeKind::kObject)) return chosen;
    std::map<std::size_t, std::vector<Candidate>> blocks;  // An index counts those that the same steps chose.
    std::size_t position = 0;
    NextSteps after;
    for (const NodeRef child : holder.children()) {
      after = steps;
      if (Block::Fits(child)) {
        ForEachPart(Block(child), [&](std::string_view part) {
          Pass(part, after);
          return !after.empty();
        });
      } else {
        Pass(NameOfItem(child), after);
        const NodeRef value = Assignment(child).value();
        if (!value.Is(NodeKind::kArray) && !value.Is(NodeKind::kObject))
          std::erase_if(after, [&](std::size_t next) {
            return Is(next, Step::Kind::kAnyDepth) && Is(next + 1, Step::Kind::kName);
          });
      }
      for (const std::size_t next : after)
        (Block::Fits(child) ? blocks[next] : chosen).push_back({child, position, next});
      ++position;
    }
    for (auto& [next, group] : blocks) {
      Narrow(group, next, true);
      chosen.insert(chosen.end(), group.begin(), group.end());
    }
    return chosen;
  }

  // The steps that lead from `holder` to each of its children.
  static std::vector<std::string> SpellChildren(NodeRef holder) {
    std::vector<std::string> spellings;
    std::unordered_map<std::string, std::vector<std::size_t>> blocks;
    for (const NodeRef child : holder.children()) {
      std::string spelling;
      if (Block::Fits(child)) {
        spelling = AddressOf(Block(child));
        blocks[spelling].push_back(spellings.size());
      } else if (Assignment::Fits(child)) {
        AppendStep(NameOfItem(child), spelling);
      } else {
        spelling = '[' + std::to_string(spellings.size()) + ']';
      }
      spellings.push_back(std::move(spelling));
    }
    for (const auto& [id, positions] : blocks) {
      for (std::size_t index = 0; positions.size() > 1 && index < positions.size(); ++index)
        spellings[positions[index]] += '[' + std::to_string(index) + ']';
    }
    return spellings;
  }

  std::span<const Step> steps_;
  bool with_addresses_;
  Frontier* frontier_;
  NextSteps passed_;  // Only to save allocations.
  std::vector<NodeRef> ancestors_;
  std::string address_;
  std::vector<Match> matches_;
  std::size_t first_waypoint_ = std::numeric_limits<std::size_t>::max();
  std::vector<Waypoint> waypoints_;
};

}  // namespace

NodeRef Match::value() const { return Assignment::Fits(node) ? Assignment(node).value() : node; }

std::vector<Match> Select(const syntax::Tree& tree, std::span<const Step> steps, WithAddresses addresses) {
  if (!MayHoldAll(tree, steps)) return {};
  return Selector(steps, addresses, nullptr).Run(tree);
}

std::vector<Match> Outermost(std::vector<Match> matches) {
  std::vector<Match> outermost;
  for (Match& match : matches) {
    if (outermost.empty() || match.node.range().start >= outermost.back().node.range().end)
      outermost.push_back(std::move(match));
  }
  return outermost;
}

std::size_t CountOthers(std::span<const Match> matches, std::span<const Match> known) {
  std::set<syntax::NodeId> others;
  for (const Match& match : matches) others.insert(match.node.id());
  for (const Match& match : known) others.erase(match.node.id());
  return others.size();
}

Exploration Explore(const syntax::Tree& tree, std::span<const Step> steps, Start start,
                    std::size_t first_waypoint) {
  if (!MayHoldAll(tree, steps.first(std::min(first_waypoint, steps.size())))) return {};
  return Selector(steps, WithAddresses::kNo, nullptr).Explore(tree, start, first_waypoint);
}

bool HasChildNamed(NodeRef holder, std::span<const Step> names) {
  return std::ranges::any_of(holder.children(), [&](NodeRef child) {
    if (!Block::Fits(child)) return NameOfItem(child) == names.front().name;
    std::size_t count = 0;
    return ForEachPart(Block(child), [&](std::string_view part) {
      ++count;
      return count <= names.size() && names[count - 1].name == part;
    });
  });
}

Frontier FindFrontier(const syntax::Tree& tree, std::span<const Step> steps) {
  Frontier frontier;
  Selector(steps, WithAddresses::kNo, &frontier).Run(tree);
  return frontier;
}

std::string NameOfItem(NodeRef assignment) { return eval::alloy::KeyOf(Assignment(assignment).name()); }

}  // namespace oxbow::edit
