#include "inner/ottl/arguments.h"

#include <algorithm>

#include "eval/text/number_literals.h"
#include "inner/ottl/constants.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::inner::ottl {
namespace {

Finding BadArgument(syntax::Range range, std::string message, std::string help = {}, bool is_certain = true) {
  return {Fault::kArgument, {range, std::move(message), std::move(help)}, is_certain};
}

// A name may be written in either `snake_case` or `camelCase`.
std::string InCamelCase(std::string_view name) {
  std::string camel;
  bool starts_word = false;
  for (const char byte : name) {
    if (byte != '_')
      camel += starts_word ? static_cast<char>(syntax::ToUpper(static_cast<char32_t>(byte))) : byte;
    starts_word = byte == '_' || syntax::IsAsciiDigit(byte);
  }
  return camel;
}

std::string Usage(std::string_view function, const std::vector<Parameter>& parameters) {
  std::string list;
  for (const Parameter& parameter : parameters)
    list += Compose("{}{}{}", list.empty() ? "" : ", ", parameter.name, parameter.is_optional ? "?" : "");
  return Compose("it is called as `{}({})`", function, list);
}

std::optional<Finding> CheckCount(const Node& call, const std::vector<Parameter>& parameters) {
  const auto least = static_cast<std::size_t>(std::ranges::count(parameters, false, &Parameter::is_optional));
  const std::size_t most = parameters.size();
  const std::size_t given = call.children.size();
  if (given >= least && given <= most) return std::nullopt;
  return BadArgument(
      given > most ? call.children.back().range : call.name_range,
      Compose("`{}` takes {}{} argument{}, not {}", call.name, least == most ? "" : Compose("{} to ", least),
              most, most == 1 ? "" : "s", given),
      Usage(call.name, parameters));
}

// As parameters name types. Empty if `node` is not a constant.
std::string_view TypeOfConstant(const Node& node) {
  if (node.Is(Kind::kEnum)) return "int";
  if (node.Is(Kind::kSigned) || node.Is(Kind::kGroup) || node.Is(Kind::kEntry))
    return TypeOfConstant(node.children[0]);
  if (node.Is(Kind::kList) || node.Is(Kind::kMap)) {
    if (std::ranges::any_of(node.children, &std::string_view::empty, TypeOfConstant)) return {};
    return node.Is(Kind::kList) ? "list" : "map";
  }
  if (!node.Is(Kind::kLiteral)) return {};
  if (node.value.is_number()) return node.value.is_integer() ? "int" : "float";
  if (node.value.is_text()) return node.value.Is(eval::Kind::kString) ? "string" : "bytes";
  return node.value.Is(eval::Kind::kBool) ? "bool" : "nil";
}

std::string Describe(std::string_view type) {
  return type == "int"     ? "an integer"
         : type == "nil"   ? "`nil`"
         : type == "bytes" ? "bytes"
                           : Compose("a {}", type);
}

bool Converts(const Node& constant, std::string_view from, std::string_view to) {
  if (to == "string") return true;
  if (from == "list" || from == "map") return false;
  if (from == "bytes") return to == "bytes";
  if (from != "string" || !IsFinal(constant)) return true;
  if (to == "float") return eval::ParseFloatLiteral(constant.value.string()).has_value();
  return to != "bool" ||
         syntax::HasWord("1 t T true True TRUE 0 f F false False FALSE", constant.value.string());
}

// `subject` names the argument for a message.
std::optional<Finding> CheckKind(const Node& value, std::string_view kind, const std::string& subject,
                                 bool is_measured) {
  if (kind == "any") return std::nullopt;
  if (kind == "function") {
    if (value.Is(Kind::kFunctionName) || value.Is(Kind::kEnum)) return std::nullopt;
    return BadArgument(value.range, subject + " must be the bare name of a converter",
                       "write it as in `SHA256`");
  }
  if (kind == "path") {
    if (value.Is(Kind::kPath)) return std::nullopt;
    return BadArgument(value.range, subject + " must be a path",
                       R"(name what is to change, as in `attributes["key"]`)", is_measured);
  }
  const std::string_view type = TypeOfConstant(value);
  if (kind.ends_with("-literal")) {
    const std::string_view wanted = kind.substr(0, kind.find('-'));
    if (value.Is(Kind::kLiteral) && type == wanted) return std::nullopt;
    // A sign was once part of the number.
    const bool is_signed = value.Is(Kind::kSigned) && type == wanted;
    const bool is_whole_number = wanted == "float" && type == "int";
    return BadArgument(
        value.range,
        Compose("{} must be {}, written out{}", subject, Describe(wanted), is_signed ? " with no sign" : ""),
        is_whole_number ? "add `.0`" : "", is_measured || !is_signed);
  }
  if (type.empty() || type == kind) return std::nullopt;
  if (kind.starts_with("to-")) {
    if (Converts(value, type, kind.substr(3))) return std::nullopt;
    return BadArgument(value.range, Compose("{} cannot be read as {}", subject, Describe(kind.substr(3))), "",
                       is_measured);
  }
  return BadArgument(value.range, Compose("{} must be {}, not {}", subject, Describe(kind), Describe(type)),
                     kind == "duration" ? R"(write it as in `Duration("5s")`)" : "", is_measured);
}

}  // namespace

const Node* BoundCall::Find(std::string_view name) const {
  const auto found = std::find_if(arguments.rbegin(), arguments.rend(),
                                  [&](const Argument& argument) { return argument.parameter.name == name; });
  return found != arguments.rend() ? found->value : nullptr;
}

std::optional<Finding> Bind(const Function& function, int version, BoundCall& bound) {
  const std::vector<Parameter> parameters = function.Parameters(version);
  if (parameters.empty()) return std::nullopt;
  if (std::optional<Finding> finding = CheckCount(bound.call, parameters)) return finding;
  bool has_named = false;
  for (const Node& argument : bound.call.children) {
    if (!argument.Is(Kind::kEntry)) {
      if (has_named)
        return BadArgument(argument.range, "an argument without a name cannot follow one with a name",
                           Usage(function.name, parameters));
      bound.arguments.push_back({parameters[bound.arguments.size()], &argument});
      continue;
    }
    has_named = true;
    const auto parameter = std::ranges::find(parameters, InCamelCase(argument.name),
                                             [](const Parameter& each) { return InCamelCase(each.name); });
    if (parameter == parameters.end()) {
      return BadArgument(argument.name_range,
                         Compose("`{}` has no parameter {}", function.name, syntax::Cite(argument.name)),
                         Usage(function.name, parameters), version >= kMeasuredVersion);
    }
    bound.arguments.push_back({*parameter, argument.children.data()});
  }
  return std::nullopt;
}

std::optional<Finding> CheckArguments(const BoundCall& bound, std::string_view text,
                                      const Environment& environment) {
  for (const auto& [parameter, value] : bound.arguments) {
    std::string subject = Compose("`{}` of `{}`", parameter.name, bound.call.name);
    if (parameter.is_list && !value->Is(Kind::kList))
      return BadArgument(value->range, subject + " must be a list, written out",
                         "put its values in `[` and `]`");
    if (parameter.is_list) subject.insert(0, "each of ");
    for (const Node& each : parameter.is_list ? std::span(value->children) : std::span(value, 1)) {
      std::optional<Finding> finding = CheckKind(each, parameter.kind, subject, environment.is_measured());
      if (!finding && !parameter.format.empty())
        finding = CheckConstant(each, parameter.format, subject, text, environment);
      if (finding) return finding;
    }
  }
  return CheckTogether(bound, text, environment);
}

}  // namespace oxbow::inner::ottl
