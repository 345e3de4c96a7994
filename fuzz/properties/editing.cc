#include "fuzz/properties/editing.h"

#include <algorithm>

#include "edit/add.h"
#include "edit/data/from_alloy.h"
#include "edit/data/to_alloy.h"
#include "edit/literal.h"
#include "edit/migrate.h"
#include "edit/near_miss.h"
#include "edit/remove.h"
#include "edit/rename.h"
#include "edit/set.h"
#include "fuzz/properties/violation.h"
#include "printer/format.h"

namespace oxbow::properties {
namespace {

using edit::Address;
using edit::Draft;
using edit::Drafts;
using edit::Match;
using edit::Snippet;
using model::File;
using syntax::Code;
using syntax::NodeRef;
using syntax::Range;
using syntax::Source;
using syntax::TokenRef;

using Words = std::vector<std::string>;
constexpr const char* kFreshName = "zq9";

bool IsFormatted(const Source& source) {
  syntax::Diagnostics ignored;
  return printer::CheckFormat(source, {}, ignored) == printer::Verdict::kFormatted;
}

// The tokens, less commas, or the comments, that lie within `range`; in a form that formatting keeps.
Words WordsIn(const syntax::Tree& tree, Range range, bool comments) {
  Words words;
  const auto take = [&](Range piece) {
    std::string word(tree.source().Slice(piece));
    if (piece.start < range.start || piece.end > range.end || word.empty() || word == ",") return;
    std::erase_if(word, [](char byte) { return byte == '\r' || byte == '`' || byte == '"'; });
    words.push_back(std::move(word));
  };
  if (comments) {
    for (const syntax::Comment& comment : tree.comments()) take(comment.range);
  } else {
    for (const syntax::Token& token : tree.tokens()) take(token.range);
  }
  return words;
}

void RequireSameOutside(const syntax::Tree& before, Range target, const syntax::Tree& after) {
  const auto size = static_cast<std::uint32_t>(before.source().size());
  for (const bool comments : {false, true}) {
    const Words head = WordsIn(before, {0, target.start}, comments);
    const Words tail = WordsIn(before, {target.end, size}, comments);
    const Words all = WordsIn(after, Range::At(0, after.source().size()), comments);
    Require(all.size() >= head.size() + tail.size() && std::equal(head.begin(), head.end(), all.begin()) &&
                std::equal(tail.rbegin(), tail.rend(), all.rbegin()),
            "all outside the target keeps its tokens and comments");
  }
  if (IsFormatted(before.source())) return;
  Require(after.source().text().starts_with(before.source().Slice({0, target.start})) &&
              after.source().text().ends_with(before.source().Slice({target.end, size})),
          "in an untidy file, all outside the target keeps its bytes");
}

std::size_t CountWords(const syntax::Tree& tree, bool comments) {
  return WordsIn(tree, Range::At(0, tree.source().size()), comments).size();
}

// The node, its comma, and the gaps on both sides.
Range WithGaps(NodeRef node) {
  const TokenRef first = node.first_token();
  const TokenRef comma = syntax::List::CommaAfter(node);
  const std::uint32_t end = (comma ? comma : node.last_token()).next().start();
  if (first == node.tree().root().first_token()) return {0, end};
  return {first.previous().Is(syntax::TokenKind::kComma) ? first.previous().start() : first.previous().end(),
          end};
}

// Null if the edit is refused.
template <typename Operation>
std::unique_ptr<File> Apply(const Source& source, Operation operation) {
  Draft draft("", source, {});
  Draft* const only = &draft;
  operation(draft, Drafts({&only, 1}));
  const std::optional<Source> result = draft.Finish();
  Require(std::ranges::count(draft.diagnostics(), Code::kProof, &syntax::Diagnostic::code) == 0,
          "no edit fails its own proof");
  if (!result) return nullptr;
  auto document = std::make_unique<File>("", *result);
  Require(document->parsed_cleanly(), "an edited file parses");
  Require(!IsFormatted(source) || IsFormatted(*result), "a formatted file stays formatted");
  return document;
}

class EditTrial {
 public:
  EditTrial(const File& document, fuzz::Choices choices) : tree_(document.tree()), choices_(choices) {
    std::string pattern;
    for (std::size_t depth = choices_.Below(8); depth-- > 0;) {
      pattern += ".*";
      std::vector<Match> found = Select(tree_, Address::Parse(pattern).steps, edit::WithAddresses::kYes);
      if (found.empty()) continue;
      match_ = std::move(found[choices_.Below(std::min<std::size_t>(found.size(), 256))]);
      all_ = Address::Parse(pattern);
    }
    address_ = Address::Parse(match_.address);
    const std::vector<Match> again = Select(tree_, address_.steps);
    Require(std::ranges::count(again, match_.node, &Match::node) == 1, "a match's address selects it");
    // An attribute and a block of one name share their address, and `set` creates in both.
    is_unique_ = again.size() == 1;
    for (std::size_t count = 1; count < address_.steps.size(); ++count) {
      const std::span<const edit::Step> steps = address_.steps;
      if (!steps[count].narrows() && Select(tree_, steps.first(count)).size() > 1) is_unique_ = false;
    }
  }

  void Run() {
    constexpr void (EditTrial::* kEdits[])() = {&EditTrial::Set,    &EditTrial::Create, &EditTrial::Add,
                                                &EditTrial::Remove, &EditTrial::Rename, &EditTrial::Migrate};
    (this->*kEdits[choices_.Below(std::size(kEdits))])();
  }

 private:
  std::string_view Value() {
    return choices_.Among(
        {"1", "`x\n  y`", "[\n1, // c\n{a = 2},\n]", "a.b + \"//\"", "f(/* c\n d */ -1)", "{\nk = 1,\n}"});
  }

  void Set() {
    const Snippet value = Snippet::Expression(Value());
    Apply(tree_.source(), [&](Draft& draft, const Drafts&) { edit::Set(draft, all_, value); });
    const auto after =
        Apply(tree_.source(), [&](Draft& draft, const Drafts&) { edit::Set(draft, address_, value); });
    if (!after || !is_unique_) return;
    RequireWritten(*after, address_, value);
    RequireSameOutside(tree_, match_.value().range(), after->tree());
  }

  void Create() {
    const Snippet value = Snippet::Expression(Value());
    const Address address =
        Address::Parse((match_.ancestors.empty() ? "" : match_.address + '.') + kFreshName);
    const auto after =
        Apply(tree_.source(), [&](Draft& draft, const Drafts&) { edit::Set(draft, address, value); });
    if (!after || !is_unique_ || after->tree().source().text() == tree_.source().text() || IsTaken()) return;
    RequireWritten(*after, address, value);
    RequireOnlyGrew(match_.value(), *after, value.Named(kFreshName).Render({"", "", "\n"}));
  }

  void Add() {
    const std::size_t where = choices_.Below(3);
    if (where > 0 && match_.ancestors.empty()) return;
    const std::optional<edit::Side> side =
        where == 0 ? std::nullopt : std::optional(static_cast<edit::Side>(where - 1));
    const NodeRef parent = side ? match_.parent() : match_.value();
    std::string code(choices_.Among(
        {"zq9 = 1", "// above\nzq9 \"l\" {\nb = `x\n y`\n} // end", "zq9 { }\nzq8 = [\n1,\n]\n// last"}));
    if (syntax::List::Fits(parent))
      code = (parent.Is(syntax::NodeKind::kObject) ? "zq9 = " : "") +
             std::string(choices_.Among({"1", "[\n2,\n]"}));
    const edit::Addition addition = edit::Addition::OfCode(code);
    const auto add = [&](const Source& source, const Address& address, bool if_absent) {
      return Apply(source,
                   [&](Draft& draft, const Drafts&) { addition.Apply(draft, address, side, if_absent); });
    };
    try {
      add(tree_.source(), all_, choices_.OneIn(2));
      const auto after = add(tree_.source(), address_, false);
      if (!after || !is_unique_) return;
      RequireOnlyGrew(parent, *after, parent.Is(syntax::NodeKind::kArray) ? "a = " + code : code,
                      parent.Is(syntax::NodeKind::kArray) ? 2 : 0);
      const auto again = add(after->tree().source(), address_, true);
      Require(again && again->tree().source().text() == after->tree().source().text(),
              "what was added is not absent");
    } catch (const edit::BadText&) {
      return;  // The matches are of more than one kind.
    }
  }

  void Remove() {
    Apply(tree_.source(), [&](Draft&, const Drafts& drafts) {
      edit::Remove(drafts, all_, {choices_.OneIn(2), choices_.OneIn(2)});
    });
    const auto after = Apply(tree_.source(), [&](Draft&, const Drafts& drafts) {
      edit::Remove(drafts, address_, {.force = true});
    });
    if (!after || !is_unique_) return;
    RequireSameOutside(tree_, WithGaps(match_.node), after->tree());
    Require(CountWords(after->tree(), false) + WordsIn(tree_, match_.node.range(), false).size() ==
                CountWords(tree_, false),
            "only the match's tokens go");
  }

  void Rename() {
    const auto rename = [](const Source& source, const Address& address, const std::string& label) {
      return Apply(source, [&](Draft&, const Drafts& drafts) { edit::Rename(drafts, address, label); });
    };
    rename(tree_.source(), all_, std::string(choices_.Among({"a", "m", "sys", "local"})));
    const auto there = rename(tree_.source(), address_, kFreshName);
    if (!there || !is_unique_ || IsTaken() || address_.steps.back().kind != edit::Step::Kind::kName) return;
    const std::string& label = address_.steps.back().name;
    if (!syntax::alloy::IsIdentifier(label)) return;
    const Address renamed =
        Address::Parse(match_.address.substr(0, address_.steps.back().range.start) + '.' + kFreshName);
    const auto back = rename(there->tree().source(), renamed, label);
    // The way back is refused if the old label hid or repeated a name.
    Require(!back || back->tree().source().text() == tree_.source().text(),
            "renaming there and back restores the bytes");
  }

  void Migrate() {
    const auto migrate = [](const Source& source) {
      return Apply(source, [](Draft&, const Drafts& drafts) { edit::Migrate(drafts); });
    };
    const auto once = migrate(tree_.source());
    Require(once != nullptr, "migration is never refused");
    Require(migrate(once->tree().source())->tree().source().text() == once->tree().source().text(),
            "migrating twice changes nothing");
  }

  bool IsTaken() const { return tree_.source().text().find(kFreshName) != std::string_view::npos; }

  static void RequireWritten(const File& after, const Address& address, const Snippet& value) {
    const std::vector<Match> found = Select(after.tree(), address.steps);
    Require(!found.empty() && edit::SameCode(found.front().value(), value.node()),
            "`get` returns what `set` wrote");
  }

  // `statements` has the words that were added, and `extra` tokens more.
  void RequireOnlyGrew(NodeRef parent, const File& after, const std::string& statements,
                       std::size_t extra = 0) const {
    RequireSameOutside(
        tree_, parent.Is(syntax::NodeKind::kFile) ? Range::At(0, tree_.source().size()) : parent.range(),
        after.tree());
    const File added("", Source(statements));
    for (const bool comments : {false, true}) {
      Require(CountWords(after.tree(), comments) + (comments ? 0 : extra) ==
                  CountWords(tree_, comments) + CountWords(added.tree(), comments),
              "only the new words come");
    }
  }

  const syntax::Tree& tree_;
  fuzz::Choices choices_;
  Match match_{tree_.root(), {}, "."};
  Address address_;                    // Of `match_`.
  Address all_ = Address::Parse(".");  // With wildcards in place of its names.
  bool is_unique_ = true;
};

void CheckDataForm(const File& document) {
  syntax::Diagnostics errors;
  const std::optional<std::string> data = edit::ToDataForm(document.tree().root(), errors);
  if (!data) return;
  const std::optional<Source> config = edit::FromDataForm(Source(*data), {}, errors);
  Require(config || errors.front().code == Code::kValueLimit, "the data form reads back");
  if (!config) return;
  Require(IsFormatted(*config), "a generated config is formatted");
  const File generated("", *config);
  const auto sorted_words = [](const File& of) {
    Words words = WordsIn(of.tree(), Range::At(0, of.tree().source().size()), false);
    std::erase_if(words, [](const std::string& word) {
      return word != "=" && word != "(" && word != "[" && word != "{";
    });
    std::ranges::sort(words);
    return words;
  };
  const std::optional<std::string> again = edit::ToDataForm(generated.tree().root(), errors);
  Require(again && (*again == *data || data->find(R"("$expr")") != std::string::npos),
          "the data form round-trips");
  const std::optional<Source> config_again = edit::FromDataForm(Source(*again), {}, errors);
  Require(config_again && sorted_words(File("", *config_again)) == sorted_words(generated),
          "expressions round-trip, their layout aside");
}

}  // namespace

void CheckEditing(std::string_view text, fuzz::Choices choices) {
  const File document("", Source(text));
  if (!document.parsed_cleanly()) return;
  EditTrial(document, choices).Run();
  CheckDataForm(document);
  syntax::Diagnostics errors;
  const File formatted("", printer::Format(document.tree().source(), {}, errors).value());
  EditTrial(formatted, choices).Run();
}

void CheckEditArguments(std::string_view bytes) {
  const Source config("a \"x\" { b = [1, {c = \"d\"}] }\nz = 0 // end\n");
  const Address z = Address::Parse("z");
  const auto after =
      Apply(config, [&](Draft& draft, const Drafts&) { edit::Set(draft, z, Snippet::String(bytes)); });
  Require(after && edit::LiteralValue(Select(after->tree(), z.steps).at(0).value()).value().string() == bytes,
          "plain text stays text");

  const edit::Addition addition = edit::Addition::OfCode(bytes);
  for (const char* place : {".", "a.x", "a.x.b", "a.x.b[1]", ""}) {
    try {
      const Address address = Address::Parse(*place != '\0' ? place : bytes);
      if (Select(after->tree(), address.steps).empty())
        throw edit::NearMiss(after->tree(), address).Explain(address);
      Apply(config,
            [&](Draft& draft, const Drafts&) { addition.Apply(draft, address, std::nullopt, false); });
    } catch (const edit::BadText& error) {
      Require(error.diagnostics.front().range.end <= error.source.size(), "an error lies inside its text");
    }
  }

  syntax::Diagnostics errors;
  const std::optional<Source> generated = edit::FromDataForm(Source(bytes), {}, errors);
  Require(
      generated ? IsFormatted(*generated) : errors.size() == 1 && errors.front().range.end <= bytes.size(),
      "data gives a config or one located error");
}

}  // namespace oxbow::properties
