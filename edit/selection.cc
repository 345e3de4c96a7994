#include "edit/selection.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "edit/literal.h"
#include "eval/alloy/literals.h"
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

bool Passes(NodeRef holder, const Step& filter) {
  if (!Block::Fits(holder) && !holder.Is(NodeKind::kObject)) return false;
  return std::ranges::any_of(holder.children(), [&](NodeRef item) {
    if (!Assignment::Fits(item) || NameOfItem(item) != filter.name) return false;
    const std::optional<eval::Value> value = LiteralValue(Assignment(item).value());
    return value && SameLiteral(*value, filter.value);
  });
}

class Selector {
 public:
  Selector(std::span<const Step> steps, WithAddresses addresses, Frontier* frontier)
      : steps_(steps), with_addresses_(addresses == WithAddresses::kYes), frontier_(frontier) {}

  std::vector<Match> Run(const syntax::Tree& tree) && {
    Enter(tree.root(), 0);
    return std::move(matches_);
  }

 private:
  struct Candidate {
    NodeRef node;
    std::size_t position;  // Among its siblings.
    std::size_t next_step;
  };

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

  void Enter(NodeRef node, std::size_t step) {
    const NodeRef holder = Assignment::Fits(node) ? Assignment(node).value() : node;
    // A block's filters were applied beside its siblings, and an array's apply to its elements.
    while (step < steps_.size() && steps_[step].kind == Step::Kind::kFilter && Passes(holder, steps_[step]))
      ++step;
    if (step == steps_.size()) {
      matches_.push_back({node, ancestors_, with_addresses_ && address_.empty() ? "." : address_});
      return;
    }
    Reach(step);
    const std::vector<Candidate> chosen =
        holder.Is(NodeKind::kArray) ? ChooseElements(holder, step) : ChooseByName(holder, step);
    const std::vector<std::string> suffixes =
        with_addresses_ && !chosen.empty() ? SpellChildren(holder) : std::vector<std::string>();
    const std::size_t length = address_.size();
    ancestors_.push_back(holder);
    for (const Candidate& child : chosen) {
      if (with_addresses_)
        address_ +=
            (length == 0 || suffixes[child.position].starts_with('[') ? "" : ".") + suffixes[child.position];
      Enter(child.node, child.next_step);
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

  std::vector<Candidate> ChooseElements(NodeRef array, std::size_t step) {
    std::vector<Candidate> elements;
    if (steps_[step].kind == Step::Kind::kName) return elements;
    for (const NodeRef element : array.children()) elements.push_back({element, elements.size(), step + 1});
    if (steps_[step].narrows()) Narrow(elements, step, false);
    return elements;
  }

  std::vector<Candidate> ChooseByName(NodeRef holder, std::size_t step) {
    std::vector<Candidate> chosen;
    if (!holder.Is(NodeKind::kFile) && !Block::Fits(holder) && !holder.Is(NodeKind::kObject)) return chosen;
    std::map<std::size_t, std::vector<Candidate>> blocks;  // An index counts those that the same steps chose.
    std::size_t position = 0;
    for (const NodeRef child : holder.children()) {
      std::size_t next = step;
      const auto accepts_next = [&](std::string_view part) {
        ++next;
        return Accepts(next - 1, part);
      };
      if (!Block::Fits(child)) {
        if (Accepts(step, NameOfItem(child))) chosen.push_back({child, position, step + 1});
      } else if (ForEachPart(Block(child), accepts_next)) {
        blocks[next].push_back({child, position, next});
      }
      ++position;
    }
    for (auto& [next, group] : blocks) {
      Narrow(group, next, true);
      chosen.insert(chosen.end(), group.begin(), group.end());
    }
    std::ranges::sort(chosen, {}, &Candidate::position);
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
  std::vector<NodeRef> ancestors_;
  std::string address_;
  std::vector<Match> matches_;
};

}  // namespace

NodeRef Match::value() const { return Assignment::Fits(node) ? Assignment(node).value() : node; }

std::vector<Match> Select(const syntax::Tree& tree, std::span<const Step> steps, WithAddresses addresses) {
  return Selector(steps, addresses, nullptr).Run(tree);
}

Frontier FindFrontier(const syntax::Tree& tree, std::span<const Step> steps) {
  Frontier frontier;
  Selector(steps, WithAddresses::kNo, &frontier).Run(tree);
  return frontier;
}

std::string NameOfItem(NodeRef assignment) { return eval::alloy::KeyOf(Assignment(assignment).name()); }

}  // namespace oxbow::edit
