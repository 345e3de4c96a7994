#include "ide/bloblang/descriptions.h"

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::ide::bloblang {
namespace {

constexpr std::string_view kGuide = "https://docs.redpanda.com/redpanda-connect/guides/bloblang/";
constexpr std::string_view kBentoGuide = "https://warpstreamlabs.github.io/bento/docs/guides/bloblang/";

constexpr std::string_view kMapSummary = "A map, which `apply` runs.";
constexpr int kMostCommentLines = 20;

constexpr Keyword kKeywords[] = {
    {"root", true, true, "root.path = value", "The output so far. It starts as nothing, not as the input."},
    {"this", false, true, "this.path", "The context: at first the message, read as JSON."},
    {"let", true, false, "let name = value", "Sets `$name` until the end of the mapping or map."},
    {"meta", true, false, "meta key = value", "Sets metadata of the output, which `@key` reads."},
    {"if", true, true, "if condition { … } else { … }", "Takes the first branch whose condition is true."},
    {"else", false, false, "if condition { … } else { … }", "The branch for when no condition is true."},
    {"match", false, true, "match subject { case => value, _ => value }",
     "The value of the first case that equals the subject, or is true. Inside, `this` is the subject."},
    {"map", true, false, "map name { … }",
     "Statements that `value.apply(\"name\")` runs, with their own `root`."},
    {"import", true, false, "import \"path\"", "Adds the maps of another file."},
    {"from", true, false, "from \"path\"", "Stands for the whole mapping in another file."},
    {"true", false, true, "true", ""},
    {"false", false, true, "false", ""},
    {"null", false, true, "null", ""},
};

}  // namespace

Description DescribeBuiltin(const eval::bloblang::Builtin& builtin) {
  const bool is_method = builtin.form == eval::bloblang::Form::kMethod;
  Description description{
      .declaration = (is_method ? "." : "") + Signature(builtin),
      .summary = std::string(builtin.summary),
      .link = Compose("{}{}/#{}", kGuide, is_method ? "methods" : "functions", builtin.name)};
  if (FindBuiltin(builtin.form, builtin.name, eval::bloblang::Dialect::kConnect) != &builtin)
    description.link = Compose("{}{}#{}", kBentoGuide, is_method ? "methods" : "functions", builtin.name);
  if (builtin.is_deprecated)
    description.summary +=
        builtin.replacement.empty() ? " Deprecated." : Compose(" Deprecated: use `{}`.", builtin.replacement);
  const eval::bloblang::Builtin::Example& example = builtin.example;
  if (example.mapping.empty()) return description;
  if (example.input != "{}") description.value = Compose("# in:  {}\n", example.input);
  description.value += Compose("{}\n# out: {}", example.mapping, example.result);
  return description;
}

Description DescribeMap(const MappingFile& file, const Mention& definition, bool is_imported) {
  const syntax::TokenRef keyword = definition.token.previous();
  std::string declaration = Compose("map {}", syntax::Printable(definition.token.text()));
  if (is_imported) declaration += " # in " + syntax::Printable(syntax::FileNameOf(file.file().path));
  const std::span<const syntax::Comment> comments = file.tree().CommentsBefore(keyword);
  const std::uint32_t last_of_code =
      keyword == file.tree().root().first_token() ? 0 : keyword.previous().end_line();
  std::uint32_t line = keyword.line() - 1;
  for (auto comment = comments.rbegin();
       comment != comments.rend() && comment - comments.rbegin() < kMostCommentLines &&
       comment->line == line && line > last_of_code;
       ++comment, --line) {
    declaration.insert(0, syntax::Printable(file.file().source.Slice(comment->range)) + '\n');
  }
  return {declaration, std::string(kMapSummary)};
}

Description DescribeMap(const Programs& programs, const std::string& name) {
  for (const MappingFile* file : programs.ProgramOf(programs.own())) {
    for (const Mention& mention : file->mentions()) {
      if (mention.role == Role::kLabel && mention.defines && syntax::bloblang::Decode(mention.token) == name)
        return DescribeMap(*file, mention, file != &programs.own());
    }
  }
  return {"map " + syntax::Printable(name), std::string(kMapSummary)};
}

std::span<const Keyword> AllKeywords() { return kKeywords; }

Description DescribeKeyword(const Keyword& keyword) {
  return {.declaration = std::string(keyword.usage),
          .summary = std::string(keyword.summary),
          .link = Compose("{}about/", kGuide)};
}

}  // namespace oxbow::ide::bloblang
