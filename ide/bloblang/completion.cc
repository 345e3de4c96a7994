#include "ide/bloblang/completion.h"

#include <algorithm>
#include <set>

#include "ide/bloblang/descriptions.h"
#include "ide/bloblang/mentions.h"
#include "ide/cursor.h"
#include "syntax/bloblang/views.h"
#include "syntax/strings.h"

namespace oxbow::ide::bloblang {
namespace {

namespace views = syntax::bloblang;
using eval::bloblang::Builtin;
using eval::bloblang::Form;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::TokenRef;
using Rank = Completion::Rank;

// Comparing whole paths would take quadratic time on one long chain.
constexpr int kMostSegments = 16;

class MappingCompleter {
 public:
  MappingCompleter(const Programs& programs, std::uint32_t offset)
      : programs_(programs),
        probe_(programs.own().file().source, syntax::Language::kBloblang, offset),
        offset_(offset),
        vocabulary_(programs.surroundings().options.bloblang.vocabulary),
        mentions_(MentionsOf(probe_.tree(), vocabulary_.dialect)) {}

  Completions Run() {
    const TokenRef token = probe_.token();
    if (!token || token.end_line() != token.line()) return {syntax::Range::EmptyAt(offset_)};
    if (token.Is(TokenKind::kIdentifier)) {
      AddForWord(token);
    } else if (const Mention* current = ItemAt(mentions_, offset_); current != nullptr && !current->defines) {
      if (current->role == Role::kLabel) AddMaps();
      if (current->role == Role::kVariable) AddNames(Role::kVariable, current->scope);
    }
    if (choices_.empty()) return {syntax::Range::EmptyAt(offset_)};
    return {probe_.word(), std::move(choices_)};
  }

 private:
  bool Follows(TokenRef token, TokenKind kind) const {
    const TokenRef before = probe_.Before(token);
    return before && before.Is(kind);
  }

  NodeRef Innermost(NodeKind kind) const {
    const auto found = std::find_if(probe_.nodes().rbegin(), probe_.nodes().rend(),
                                    [&](NodeRef node) { return node.Is(kind); });
    return found != probe_.nodes().rend() ? *found : NodeRef();
  }

  void AddForWord(TokenRef token) {
    const NodeRef node = probe_.nodes().back();
    if (Follows(token, TokenKind::kDollar)) {
      const NodeRef map = Innermost(NodeKind::kMap);
      AddNames(Role::kVariable, map ? map : probe_.tree().root());
    } else if (Follows(token, TokenKind::kAt) || node.Is(NodeKind::kMeta)) {
      AddNames(Role::kAttribute, {});
    } else if (Follows(token, TokenKind::kDot)) {
      AddFields(token);
      if (!node.Is(NodeKind::kPath) && !StartsStatement(PathStart(token))) AddBuiltins(Form::kMethod);
    } else if (StartsStatement(token) || IsAloneInFile(token)) {
      AddKeywords(&Keyword::starts_statement);
      if (IsAloneInFile(token)) AddValues();
    } else if (!node.Is(NodeKind::kLet) && !node.Is(NodeKind::kMap) && !node.Is(NodeKind::kLambda)) {
      AddArgumentNames(token);
      AddValues();
    }
  }

  // A mapping may be one expression.
  bool IsAloneInFile(TokenRef token) const {
    return !probe_.Before(token) && probe_.nodes().size() > 1 && !probe_.nodes()[1].next_sibling() &&
           !probe_.nodes()[1].Is(NodeKind::kAssignment);
  }

  bool StartsStatement(TokenRef token) const {
    if (IsAloneInFile(token)) return false;
    const std::vector<NodeRef>& nodes = probe_.nodes();
    for (std::size_t depth = 1; depth < nodes.size(); ++depth) {
      const bool holds_statements =
          nodes[depth - 1].Is(NodeKind::kFile) || nodes[depth - 1].Is(NodeKind::kBlock);
      if (holds_statements && nodes[depth].first_token() == token)
        return token.starts_line() || Follows(token, TokenKind::kOpenBrace);
    }
    return false;
  }

  TokenRef PathStart(TokenRef segment) const {
    for (int count = 0; count < kMostSegments && Follows(segment, TokenKind::kDot) &&
                        Follows(segment.previous(), TokenKind::kIdentifier);
         ++count) {
      segment = segment.previous().previous();
    }
    return segment;
  }

  std::string_view PathBefore(TokenRef segment) const {
    return probe_.tree().source().Slice({PathStart(segment).start(), segment.start()});
  }

  // Null if it is offered already.
  Completion* Add(std::string_view label, Role role, Rank rank) {
    if (label.empty() || !offered_.emplace(label, role).second) return nullptr;
    return &choices_.emplace_back(Completion{.label = std::string(label), .role = role, .rank = rank});
  }

  void AddNames(Role role, NodeRef scope) {
    for (const Mention& mention : mentions_) {
      if (mention.role != role || mention.scope != scope || mention.token == probe_.token()) continue;
      const std::string_view name = probe_.tree().source().Slice(mention.range);
      if (role == Role::kAttribute) {
        Add(views::IsName(name) ? name : mention.token.text(), role, Rank::kLikely);
      } else if (mention.defines) {
        Add(name, role, Rank::kLikely);
      }
    }
  }

  void AddMaps() {
    for (const MappingFile* file : programs_.ProgramOf(programs_.own())) {
      for (const Mention& mention : file->mentions()) {
        if (mention.role != Role::kLabel || !mention.defines) continue;
        const bool is_imported = file != &programs_.own();
        Completion* choice = Add(file->file().source.Slice(mention.range), Role::kLabel, Rank::kLikely);
        if (choice == nullptr) continue;
        choice->description = DescribeMap(*file, mention, is_imported);
        if (is_imported) choice->detail = syntax::FileNameOf(file->file().path);
      }
    }
  }

  // The shape of a message is unknown, but the mapping's other lines show some of it.
  void AddFields(TokenRef token) {
    const std::string_view path = PathBefore(token);
    for (const Mention& mention : mentions_) {
      if (mention.role == Role::kField && mention.token != token && !path.empty() &&
          PathBefore(mention.token) == path)
        Add(mention.token.text(), Role::kField, Rank::kLikely);
    }
  }

  void AddValues() {
    for (const NodeRef node : probe_.nodes()) {
      const std::string_view name = node.first_token().text();
      if (node.Is(NodeKind::kLambda) && name != "_") Add(name, Role::kParameter, Rank::kLikely);
    }
    AddKeywords(&Keyword::starts_value);
    AddBuiltins(Form::kFunction);
  }

  void AddKeywords(bool Keyword::* fits) {
    for (const Keyword& keyword : AllKeywords()) {
      if (Completion* choice = keyword.*fits ? Add(keyword.name, Role::kKeyword, Rank::kPossible) : nullptr)
        choice->description = DescribeKeyword(keyword);
    }
  }

  void AddBuiltins(Form form) {
    const bool has_arguments =
        probe_.token().next().Is(TokenKind::kOpenParen) && probe_.token().next().touches_previous();
    const Role role = form == Form::kMethod ? Role::kMethod : Role::kFunction;
    for (const Builtin* builtin : BuiltinsOf(form, vocabulary_.dialect)) {
      Completion* choice =
          Add(builtin->name, role, builtin->is_deprecated ? Rank::kUnlikely : Rank::kPossible);
      if (choice == nullptr) continue;
      choice->description = DescribeBuiltin(*builtin);
      choice->detail = Signature(*builtin);
      choice->deprecated = builtin->is_deprecated;
      if (!has_arguments) WriteCall(*builtin, choice->snippet);
    }
    for (const std::string& plugin : vocabulary_.plugins) {
      Completion* choice = Add(plugin, role, Rank::kPossible);
      if (choice != nullptr && !has_arguments) choice->snippet.Write(plugin).Write("(").Blank().Write(")");
    }
  }

  static void WriteCall(const Builtin& builtin, Snippet& snippet) {
    snippet.Write(builtin.name).Write("(");
    for (const eval::bloblang::Parameter& parameter : builtin.parameters()) {
      if (parameter.is_required()) snippet.Write(snippet.blanks.empty() ? "" : ", ").Blank(parameter.name);
    }
    if (snippet.blanks.empty() && !builtin.parameters().empty()) snippet.Blank();
    snippet.Write(")");
  }

  // Named arguments and others do not mix.
  void AddArgumentNames(TokenRef token) {
    const std::vector<NodeRef>& nodes = probe_.nodes();
    if (nodes.size() < 3 || !views::Call::Fits(nodes[nodes.size() - 3])) return;
    const views::Call call(nodes[nodes.size() - 3]);
    const Builtin* builtin = FindBuiltin(call.node().Is(NodeKind::kMethod) ? Form::kMethod : Form::kFunction,
                                         call.name().text(), vocabulary_.dialect);
    if (builtin == nullptr || builtin->is_variadic()) return;
    for (const NodeRef argument : call.arguments()) {
      if (argument.first_token() == token) continue;
      if (!views::NamedArgument::Fits(argument)) return;
      offered_.emplace(argument.first_token().text(), Role::kAttribute);
    }
    for (const eval::bloblang::Parameter& parameter : builtin->parameters()) {
      Completion* choice = Add(parameter.name, Role::kAttribute, Rank::kPossible);
      if (choice != nullptr && !token.next().Is(TokenKind::kColon))
        choice->snippet.Write(parameter.name).Write(": ");
    }
  }

  const Programs& programs_;
  Probe probe_;
  std::uint32_t offset_;
  const eval::bloblang::Vocabulary& vocabulary_;
  std::vector<Mention> mentions_;
  std::set<std::pair<std::string_view, Role>> offered_;
  std::vector<Completion> choices_;
};

}  // namespace

Completions CompleteAt(const Programs& programs, std::uint32_t offset) {
  return MappingCompleter(programs, offset).Run();
}

}  // namespace oxbow::ide::bloblang
