#include "model/doubts.h"

#include <algorithm>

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
  switch (code) {
    case Code::kMissingAttribute:
    case Code::kMissingBlock:
      return Grounds::kAbsence;
    case Code::kDuplicate:
    case Code::kDuplicateKey:
      return Grounds::kPair;
    case Code::kReference:
    case Code::kUnknownName:
    case Code::kUnknownComponent:
      return Grounds::kDefinitions;
    case Code::kUnused:
    case Code::kCycle:
      return Grounds::kUses;
    case Code::kIndex:
      return Grounds::kBody;
    case Code::kRuleBrackets:
    case Code::kRuleAddress:
      return Grounds::kNone;
    default:
      return Covers("loss", code) ? Grounds::kUses : Covers("rule", code) ? Grounds::kBody : Grounds::kNone;
  }
}

Range RangeOfName(NodeRef statement) {
  const syntax::TokenRef first = statement.first_token();
  return Block::Fits(statement) ? first.RangeThrough(Block(statement).header().last_part) : first.range();
}

// Nothing else can be told from a block of the same name that belongs inside a component.
bool IsSurelyAComponent(NodeRef statement) {
  if (!Block::Fits(statement)) return false;
  const Block::Header header = Block(statement).header();
  return header.label && (header.first_part != header.last_part ||
                          syntax::HasWord("declare foreach", header.first_part.text()));
}

}  // namespace

Doubts::Doubts(const syntax::Tree& tree) : source_(tree.source()), markup_(*tree.markup()) {
  std::vector<Range> unchecked(markup_.skipped.begin(), markup_.skipped.end());
  AddBody(tree.root(), 0, unchecked);
  for (const NodeRef statement : tree.root().children()) {
    if (markup_.definitions.Meet(statement.range()) && !IsSurelyAComponent(statement))
      unchecked.push_back(statement.range());
  }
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
  bodies_.push_back({is_file ? Range{0, UINT32_MAX} : holder.range(), outer,
                     HasOwn(holder, markup_.holes) || markup_.skipped.Meet(holder.last_token().range()),
                     is_file || syntax::HasWord("declare template", holder.first_token().text())});
  for (const NodeRef statement : holder.children()) {
    if (markup_.HasTag(RangeOfName(statement))) bodies_[index].is_open = true;
    if (!Block::Fits(statement)) continue;
    const Block::Header header = Block(statement).header();
    // Another branch may open another kind of block.
    if (markup_.skipped.Meet(header.first_part.RangeThrough(header.opener)))
      unchecked.push_back(statement.range());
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

bool Doubts::MayBeDefined(const syntax::Diagnostic& diagnostic) const {
  const std::string_view name = source_.Slice(diagnostic.range);
  // A built-in component is never supplied, and its name has a dot.
  const bool is_component = diagnostic.code == Code::kUnknownComponent;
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
      return body.is_open || markup_.variations.Meet(body.range) || (diagnostic.note && !go_together());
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
