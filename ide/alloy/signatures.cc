#include "ide/alloy/signatures.h"

#include <algorithm>

#include "catalog/collector.h"
#include "ide/alloy/catalog_descriptions.h"
#include "ide/alloy/ottl_choices.h"
#include "ide/calls.h"
#include "ide/cursor.h"
#include "inner/ottl/functions.h"
#include "inner/ottl/lexer.h"
#include "syntax/compose.h"
#include "syntax/source_map.h"

namespace oxbow::ide::alloy {
namespace {

namespace ottl = inner::ottl;

// `written` is a string up to the cursor, with its opening quote.
std::optional<CallHelp> HelpInOttl(std::string_view written, int version) {
  syntax::SourceMap decoded(0);
  written.starts_with('`') ? decoded.AddRaw(written.substr(1), 0) : decoded.AddEscaped(written.substr(1), 0);
  std::vector<std::string_view> tokens;
  for (ottl::Token token = ottl::TokenAt(decoded.text(), 0); token.kind != ottl::Token::Kind::kEnd;
       token = ottl::TokenAt(decoded.text(), token.range.end)) {
    tokens.push_back(token.text);
  }
  const std::optional<OpenCall> call = FindOpenCall(tokens, "=");
  const ottl::Function* function = call ? ottl::FindFunction(call->name) : nullptr;
  if (function == nullptr) return std::nullopt;
  std::vector<std::string_view> names;
  for (const ottl::Parameter& parameter : function->Parameters(version)) names.push_back(parameter.name);
  return HelpWith(*call, DescribeOttlFunction(*function, version), names, false);
}

bool IsInCollectorComponent(const syntax::Tree& tree, std::uint32_t offset) {
  return std::ranges::any_of(NodesAt(tree, offset), [](syntax::NodeRef node) {
    return syntax::alloy::Block::Fits(node) && node.first_token().text() == "otelcol";
  });
}

// The string that the cursor is inside, which may lack its closing quote. Null if there is none.
const syntax::Token* StringAround(const syntax::Tree& tree, std::uint32_t offset) {
  const auto found = std::ranges::partition_point(
      tree.tokens(), [&](const syntax::Token& token) { return token.range.end < offset; });
  if (found == tree.tokens().end() || !IsString(found->kind)) return nullptr;
  return Touches(ContentOf({tree.source().data(), &*found}), offset) ? &*found : nullptr;
}

}  // namespace

std::optional<CallHelp> CallHelpAt(const Project& project, std::uint32_t offset) {
  const syntax::Tree& tree = project.own().tree();
  if (const syntax::Token* string = StringAround(tree, offset);
      string != nullptr && IsInCollectorComponent(tree, string->range.start)) {
    const int version = catalog::CollectorVersionOf(project.catalog().releases().oldest());
    if (std::optional<CallHelp> help =
            HelpInOttl(tree.source().Slice({string->range.start, offset}), version))
      return help;
  }
  const std::optional<OpenCall> call = FindOpenCall(TokensBefore(tree, offset), "");
  if (!call) return std::nullopt;
  const std::string name =
      call->before_dot ? Compose("{}.{}", *call->before_dot, call->name) : std::string(call->name);
  const eval::alloy::Builtin* builtin = eval::alloy::FindBuiltin(name);
  if (builtin == nullptr || builtin->is_constant || !project.catalog().library().Has(name))
    return std::nullopt;
  std::vector<std::string_view> names;
  for (const eval::alloy::Parameter& parameter : builtin->parameters()) names.push_back(parameter.name);
  Description description = DescribeBuiltin(*builtin, project.catalog());
  description.declaration.replace(0, builtin->name.size(), name);  // It may be called by its alias.
  return HelpWith(
      *call, std::move(description), names,
      !names.empty() && builtin->parameters().back().count == eval::alloy::Parameter::Count::kAny);
}

}  // namespace oxbow::ide::alloy
