#include "ide/bloblang/analysis.h"

#include <algorithm>

#include "ide/bloblang/completion.h"
#include "ide/bloblang/descriptions.h"
#include "ide/bloblang/interpolations.h"
#include "ide/bloblang/links.h"
#include "ide/bloblang/renaming.h"
#include "ide/calls.h"
#include "ide/cursor.h"
#include "ide/lexical.h"
#include "ide/silencing.h"
#include "syntax/bloblang/views.h"
#include "syntax/strings.h"

namespace oxbow::ide::bloblang {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::bloblang::Decode;

void AddSymbols(NodeRef parent, std::vector<Symbol>& symbols) {
  for (const NodeRef node : parent.children()) {
    const syntax::TokenRef name = syntax::bloblang::NameAfter(node.first_token(), node);
    if (node.Is(NodeKind::kAssignment)) {
      const NodeRef path = syntax::bloblang::Assignment(node).path();
      symbols.push_back({std::string(path.text()), Role::kField, node.range(), path.range()});
    } else if (name && (node.Is(NodeKind::kLet) || node.Is(NodeKind::kMeta))) {
      symbols.push_back({std::string(name.text()),
                         node.Is(NodeKind::kLet) ? Role::kVariable : Role::kAttribute, node.range(),
                         name.range()});
    } else if (name && node.Is(NodeKind::kMap) && parent.Is(NodeKind::kFile)) {
      symbols.push_back({std::string(name.text()), Role::kFunction, node.range(), name.range()});
      AddSymbols(node, symbols.back().children);
    } else {
      AddSymbols(node, symbols);
    }
  }
}

std::optional<Description> DescribeMention(const Mention& mention) {
  if (mention.builtin != nullptr) return DescribeBuiltin(*mention.builtin);
  const std::string name(mention.token.text());
  if (mention.role == Role::kVariable)
    return Description{'$' + Decode(mention.token), "A variable, which `let` sets."};
  if (mention.role == Role::kAttribute) return Description{'@' + name, "A key of the message's metadata."};
  if (mention.scope) return Description{name, "The name that a lambda gives to its context."};
  const auto keyword = std::ranges::find(AllKeywords(), name, &Keyword::name);
  if (mention.role == Role::kKeyword && keyword != AllKeywords().end()) return DescribeKeyword(*keyword);
  return std::nullopt;
}

class MappingAnalysis final : public Analysis {
 public:
  MappingAnalysis(const eval::SourceFile& file, const Surroundings& surroundings)
      : programs_(file, surroundings), own_(programs_.own()) {}

  const syntax::Tree& tree() const override { return own_.tree(); }
  Completions Complete(std::uint32_t offset) const override { return CompleteAt(programs_, offset); }

  std::optional<Hover> Describe(std::uint32_t offset) const override {
    const Mention* mention = MentionAt(offset);
    if (mention == nullptr) return std::nullopt;
    std::optional<Description> description = mention->role == Role::kLabel
                                                 ? DescribeMap(programs_, Decode(mention->token))
                                                 : DescribeMention(*mention);
    return description ? std::optional(Hover{mention->range, std::move(*description)}) : std::nullopt;
  }

  std::optional<CallHelp> DescribeCall(std::uint32_t offset) const override {
    using eval::bloblang::Form;
    const std::optional<OpenCall> call = FindOpenCall(TokensBefore(tree(), offset), ":");
    const eval::bloblang::Builtin* builtin =
        call ? FindBuiltin(call->before_dot ? Form::kMethod : Form::kFunction, call->name,
                           programs_.surroundings().options.bloblang.vocabulary.dialect)
             : nullptr;
    if (builtin == nullptr) return std::nullopt;
    std::vector<std::string_view> names;
    for (const eval::bloblang::Parameter& parameter : builtin->parameters()) names.push_back(parameter.name);
    return HelpWith(*call, DescribeBuiltin(*builtin), names, builtin->is_variadic());
  }

  std::optional<Occurrence> Definition(std::uint32_t offset) const override {
    std::optional<Occurrence> found;
    if (const Mention* subject = MentionAt(offset); subject != nullptr && subject->role == Role::kLabel) {
      const std::string map = Decode(subject->token);
      found = FirstDefinition(OccurrencesOfMap(map, programs_.ProgramOf(own_)));
      return found ? found : FirstDefinition(OccurrencesOfMap(map, programs_.Sharing(map)));
    }
    // A variable may be set many times: the nearest above, else the first.
    for (Occurrence& occurrence : Occurrences(offset, Reach::kFile)) {
      if (occurrence.defines && (!found || occurrence.range.start <= offset)) found = std::move(occurrence);
    }
    return found;
  }

  std::vector<Occurrence> Occurrences(std::uint32_t offset, Reach reach) const override {
    const Mention* subject = MentionAt(offset);
    if (subject == nullptr) return {};
    if (subject->role == Role::kLabel && reach == Reach::kFolder)
      return OccurrencesOfMap(Decode(subject->token), programs_.Sharing(Decode(subject->token)));
    std::vector<Occurrence> found;
    for (const Mention& mention : own_.mentions()) {
      if (AreOneName(*subject, mention)) found.push_back({own_.file(), mention.range, mention.defines});
    }
    return found;
  }

  std::optional<syntax::Range> Renameable(std::uint32_t offset) const override {
    const Mention* subject = MentionAt(offset);
    return subject != nullptr && IsRenameable(*subject) ? std::optional(subject->range) : std::nullopt;
  }
  std::vector<Rewrite> Rename(std::uint32_t offset, const std::string& name,
                              const printer::Options& format) const override {
    return RenameName(programs_, MentionAt(offset), name, format);
  }

  std::vector<Action> Remedies(const syntax::Diagnostic& finding,
                               const printer::Options& format) const override {
    if (own_.syntax_error() != nullptr) return {};
    const std::optional<Silencer> silencer = Silence(tree(), syntax::Language::kBloblang, finding);
    const std::optional<syntax::Source> text =
        silencer ? own_.Edited({silencer->edit}, format) : std::nullopt;
    return text ? std::vector{Action{silencer->title, *text}} : std::vector<Action>();
  }

  std::vector<Link> Links() const override { return LinksOf(programs_); }

  std::vector<Symbol> Symbols() const override {
    std::vector<Symbol> symbols;
    AddSymbols(tree().root(), symbols);
    return symbols;
  }

  std::vector<Highlight> Highlights() const override {
    std::vector<Highlight> names;
    for (const Mention& mention : own_.mentions()) {
      const bool is_call = mention.builtin != nullptr && mention.role != Role::kParameter;
      names.push_back(
          {mention.range, mention.role, mention.defines, is_call && mention.builtin->is_deprecated, is_call});
    }
    return WithLexicalHighlights(tree(), std::move(names));
  }

 private:
  // The `$` of a variable counts as a part of it.
  const Mention* MentionAt(std::uint32_t offset) const {
    const bool is_at_sign = syntax::IsOneOf(own_.file().source.data()[offset], "$@");
    return ItemAt(own_.mentions(), offset + (is_at_sign ? 1 : 0));
  }

  static std::optional<Occurrence> FirstDefinition(const std::vector<Occurrence>& occurrences) {
    const auto found = std::ranges::find_if(occurrences, &Occurrence::defines);
    return found != occurrences.end() ? std::optional(*found) : std::nullopt;
  }

  Programs programs_;
  const MappingFile& own_;
};

}  // namespace

std::unique_ptr<Analysis> Analyse(const eval::SourceFile& file, const Surroundings& surroundings) {
  if (surroundings.options.bloblang.place.is_interpolated) return AnalyseInterpolations(file, surroundings);
  return std::make_unique<MappingAnalysis>(file, surroundings);
}

}  // namespace oxbow::ide::bloblang
