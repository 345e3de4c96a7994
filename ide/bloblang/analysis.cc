#include "ide/bloblang/analysis.h"

#include <algorithm>

#include "ide/bloblang/completion.h"
#include "ide/bloblang/descriptions.h"
#include "ide/bloblang/interpolations.h"
#include "ide/bloblang/mentions.h"
#include "ide/cursor.h"
#include "ide/lexical.h"
#include "syntax/bloblang/views.h"
#include "syntax/parse.h"

namespace oxbow::ide::bloblang {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;

syntax::Tree ParseMapping(const syntax::Source& source) {
  syntax::Diagnostics ignored;
  return syntax::Parse(source, syntax::Language::kBloblang, ignored, nullptr,
                       syntax::bloblang::kWidestDialect);
}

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
  if (mention.role == Role::kLabel) return Description{"map " + name, "A map, which `apply` runs."};
  if (mention.role == Role::kVariable) return Description{'$' + name, "A variable, which `let` sets."};
  if (mention.role == Role::kAttribute) return Description{'@' + name, "A key of the message's metadata."};
  if (mention.scope) return Description{name, "The name that a lambda gives to its context."};
  const auto keyword = std::ranges::find(AllKeywords(), name, &Keyword::name);
  if (mention.role == Role::kKeyword && keyword != AllKeywords().end()) return DescribeKeyword(*keyword);
  return std::nullopt;
}

class MappingAnalysis final : public Analysis {
 public:
  MappingAnalysis(const eval::SourceFile& file, const eval::bloblang::Vocabulary& vocabulary)
      : file_(file),
        vocabulary_(vocabulary),
        tree_(ParseMapping(file.source)),
        mentions_(MentionsOf(tree_, vocabulary.dialect)) {}

  const syntax::Tree& tree() const override { return tree_; }
  Completions Complete(std::uint32_t offset) const override {
    return CompleteAt(file_.source, offset, vocabulary_);
  }

  std::optional<Hover> Describe(std::uint32_t offset) const override {
    const Mention* mention = ItemAt(mentions_, offset);
    std::optional<Description> description = mention != nullptr ? DescribeMention(*mention) : std::nullopt;
    return description ? std::optional(Hover{mention->range, std::move(*description)}) : std::nullopt;
  }

  // A variable may be set many times: the nearest above, else the first.
  std::optional<Occurrence> Definition(std::uint32_t offset) const override {
    std::optional<Occurrence> found;
    for (Occurrence& occurrence : Occurrences(offset, Reach::kFile)) {
      if (occurrence.defines && (!found || occurrence.range.start <= offset)) found = std::move(occurrence);
    }
    return found;
  }

  std::vector<Occurrence> Occurrences(std::uint32_t offset, Reach /*reach*/) const override {
    std::vector<Occurrence> found;
    const Mention* subject = ItemAt(mentions_, offset);
    for (const Mention& mention : mentions_) {
      if (subject != nullptr && AreOneName(*subject, mention))
        found.push_back({file_, mention.range, mention.defines});
    }
    return found;
  }

  std::optional<syntax::Range> Renameable(std::uint32_t /*offset*/) const override { return std::nullopt; }
  std::vector<Rewrite> Rename(std::uint32_t /*offset*/, const std::string& /*name*/,
                              const printer::Options& /*format*/) const override {
    throw Refusal("oxbow does not rename in Bloblang, where `apply` and `var` can compute a name");
  }

  std::vector<Symbol> Symbols() const override {
    std::vector<Symbol> symbols;
    AddSymbols(tree_.root(), symbols);
    return symbols;
  }

  std::vector<Highlight> Highlights() const override {
    std::vector<Highlight> names;
    for (const Mention& mention : mentions_) {
      const bool is_call = mention.builtin != nullptr && mention.role != Role::kParameter;
      names.push_back(
          {mention.range, mention.role, mention.defines, is_call && mention.builtin->is_deprecated, is_call});
    }
    return WithLexicalHighlights(tree_, std::move(names));
  }

 private:
  eval::SourceFile file_;
  eval::bloblang::Vocabulary vocabulary_;
  syntax::Tree tree_;
  std::vector<Mention> mentions_;
};

}  // namespace

std::unique_ptr<Analysis> Analyse(const eval::SourceFile& file, const check::bloblang::Options& options) {
  if (options.place.is_interpolated) return AnalyseInterpolations(file, options.vocabulary);
  return std::make_unique<MappingAnalysis>(file, options.vocabulary);
}

}  // namespace oxbow::ide::bloblang
