#include "model/doubts.h"

#include <algorithm>

#include "model/definitions.h"
#include "model/module.h"
#include "syntax/alloy/views.h"
#include "syntax/strings.h"

namespace oxbow::model {
namespace {

using syntax::Code;
using syntax::NodeRef;
using syntax::Range;
using syntax::alloy::Block;

// What a finding rests on, beyond the text that it marks.
enum class Grounds : std::uint8_t { kNone, kAbsence, kBody, kPair, kDefinitions, kUses };

Grounds GroundsOf(Code code) {
  // The first row that names the code, or its kind, decides.
  constexpr std::pair<std::string_view, Grounds> kGrounds[] = {
      {"missing-attribute missing-block", Grounds::kAbsence},
      {"duplicate surprise/duplicate-key rule/port", Grounds::kPair},
      {"reference name unknown-component", Grounds::kDefinitions},
      {"unused cycle loss", Grounds::kUses},
      {"rule/brackets rule/address rule/selector rule/template rule/jmespath rule/pattern", Grounds::kNone},
      {"rule index", Grounds::kBody},
  };
  const std::string_view name = NameOf(code);
  for (const auto& [names, grounds] : kGrounds) {
    if (syntax::HasWord(names, name) || syntax::HasWord(names, name.substr(0, name.find('/'))))
      return grounds;
  }
  return Grounds::kNone;
}

Range RangeOfName(NodeRef statement) {
  const syntax::TokenRef first = statement.first_token();
  return Block::Fits(statement) ? first.RangeThrough(Block(statement).header().last_part) : first.range();
}

}  // namespace

Doubts::Doubts(const syntax::Tree& tree)
    : source_(tree.source()), tokens_(tree.tokens()), markup_(*tree.markup()) {
  std::vector<Range> unchecked;
  AddBody(tree.root(), 0, unchecked);
  for (const LooseStatement& statement : FindLooseStatements(tree)) unchecked.push_back(statement.range);
  unchecked_ = syntax::templates::Ranges(std::move(unchecked));
  is_fragment_ = is_fragment_ || bodies_.front().is_open || !markup_.definitions.empty() ||
                 std::ranges::none_of(tree.root().children(), IsSurelyAComponent);
  may_refer_ = is_fragment_ || !markup_.variations.empty() ||
               std::ranges::any_of(markup_.placeholders, [&](Range token) {
                 return !syntax::IsOneOf(source_.text()[token.start], "\"`");
               });
}

void Doubts::AddBody(NodeRef holder, std::size_t outer, std::vector<Range>& unchecked) {
  const bool is_file = !Block::Fits(holder);
  const std::size_t index = bodies_.size();
  const Range range = is_file ? Range{0, UINT32_MAX} : holder.range();
  const bool is_module = is_file || syntax::HasWord("declare template", holder.first_token().text());
  const Range opener = is_file ? Range() : Block(holder).header().opener.range();
  const bool may_be_another =
      markup_.unbalanced.Meet(opener);  // Another branch may open another kind of block.
  bodies_.push_back({range, outer,
                     HasOwn(holder, markup_.holes) || may_be_another ||
                         markup_.unbalanced.Meet(is_module ? range : holder.last_token().range()),
                     HasOwn(holder, markup_.variations), is_module});
  for (const NodeRef statement : holder.children()) {
    if (markup_.HasTag(RangeOfName(statement))) bodies_[index].is_open = true;
    if (may_be_another && !markup_.GoTogether(opener.start, statement.range().start))
      unchecked.push_back(statement.range());
    if (!Block::Fits(statement)) continue;
    const Block::Header header = Block(statement).header();
    if (header.label && markup_.HasTag(header.label.range())) {
      with_any_label_.insert(NameOf(Block(statement)) + '.');
      is_fragment_ = is_fragment_ || syntax::HasWord("declare import", header.first_part.text());
    }
    AddBody(statement, index, unchecked);
  }
}

const Doubts::Body& Doubts::BodyAt(std::uint32_t offset) const {
  const Body* body = &*std::prev(
      std::ranges::partition_point(bodies_, [&](const Body& one) { return one.range.start <= offset; }));
  while (body->range.end <= offset) body = &bodies_[body->outer];
  return *body;
}

bool Doubts::IsInString(std::uint32_t offset) const {
  const auto token = std::ranges::partition_point(
      tokens_, [&](const syntax::Token& one) { return one.range.end <= offset; });
  return token != tokens_.end() && IsString(token->kind);
}

bool Doubts::MayBeDefined(const syntax::Diagnostic& diagnostic) const {
  const std::string_view name = source_.Slice(diagnostic.range);
  // A built-in component is never supplied, and its name has a dot.
  const bool is_component = Covers("unknown-component", diagnostic.code);
  if (is_component && name.find('.') != std::string_view::npos) return false;
  if (!is_component && markup_.definitions.Meet(diagnostic.range)) return true;
  for (const Body* body = &BodyAt(diagnostic.range.start); body != bodies_.data();
       body = &bodies_[body->outer]) {
    if (body->is_open && body->is_module) return true;
  }
  const std::string_view rest = source_.text().substr(diagnostic.range.start);
  return !is_component && std::ranges::any_of(with_any_label_, [&](const std::string& start) {
    return rest.starts_with(start);
  });
}

bool Doubts::Excuse(const syntax::Diagnostic& diagnostic) const {
  const Range range = diagnostic.range;
  if (unchecked_.Hold(range.start)) return true;
  const std::span<const Range> placeholders = markup_.placeholders.In(range);
  // A string is one whatever it holds.
  if (diagnostic.code == Code::kType && placeholders.size() == 1 && placeholders.front() == range)
    return false;
  if (!placeholders.empty() || markup_.variations.Meet(range)) return true;

  const Body& body = BodyAt(range.start);
  const auto go_together = [&] {
    return diagnostic.note && markup_.GoTogether(range.start, diagnostic.note->range.start);
  };
  switch (GroundsOf(diagnostic.code)) {
    case Grounds::kAbsence:
      return body.is_open;
    case Grounds::kBody:
      // What stands outside the block's branches is rendered with each of them.
      if (syntax::HasWord("rule/exclusive rule/order rule/range", NameOf(diagnostic.code)) &&
          markup_.BranchAt(range.start) == markup_.BranchAt(body.range.start) &&
          (!diagnostic.note || go_together()))
        return body.is_open;
      // What is said of a string rests on the statements beside it at most, and not on nested ones.
      return body.is_open ||
             (IsInString(range.start) ? body.has_branches : markup_.variations.Meet(body.range)) ||
             (diagnostic.note && !go_together());
    case Grounds::kPair:
      return diagnostic.note ? !go_together() || unchecked_.Hold(diagnostic.note->range.start)
                             : markup_.BranchAt(range.start).start > 0;
    case Grounds::kDefinitions:
      return MayBeDefined(diagnostic);
    case Grounds::kUses:
      return may_refer_;
    default:
      return false;
  }
}

bool Doubts::HideInterfaceOf(NodeRef declare) const {
  return BodyAt(declare.range().start).is_open ||
         std::ranges::any_of(
             declare.children(),
             [&](NodeRef statement) {
               return Block::Fits(statement) &&
                      syntax::HasWord("argument export", statement.first_token().text()) &&
                      (markup_.HasTag(
                           statement.first_token().RangeThrough(Block(statement).header().opener)) ||
                       markup_.variations.Meet(statement.range()) ||
                       markup_.BranchAt(statement.range().start) != markup_.BranchAt(declare.range().start));
             }) ||
         markup_.BranchAt(declare.range().start).start > 0;
}

}  // namespace oxbow::model
