#include "syntax/templates/recognition.h"

#include <algorithm>
#include <array>
#include <string>

#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::templates {
namespace {

struct Extension {
  std::string_view text;
  std::optional<Dialect> dialect;
};

constexpr Extension kExtensions[] = {{".j2", Dialect::kJinja},
                                     {".jinja", Dialect::kJinja},
                                     {".jinja2", Dialect::kJinja},
                                     {".gotmpl", Dialect::kGo},
                                     {".tftpl", Dialect::kTerraform},
                                     {".tpl", {}},
                                     {".tmpl", {}},
                                     {".template", {}}};

const Extension* FindExtension(std::string_view path) {
  const auto* found = std::ranges::find(kExtensions, ExtensionOf(path), &Extension::text);
  return found != std::end(kExtensions) ? found : nullptr;
}

std::string_view WordAt(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, IsAsciiWordByte)};
}

struct Marker {
  Dialect dialect = Dialect::kNone;
  bool is_shared = false;  // Another dialect has it too.
};

Marker ReadBraces(std::string_view inside) {
  constexpr std::size_t kEnough = 200;
  inside = inside.substr(0, kEnough);
  inside = inside.substr(0, inside.find("}}"));
  inside.remove_prefix(std::min(inside.find_first_not_of("- \t\r\n"), inside.size()));
  const bool is_go = inside.starts_with('.') || inside.starts_with('$') || inside.starts_with("/*") ||
                     inside.starts_with('`') || inside.find(" .") != std::string_view::npos ||
                     HasWord("if else end range with define block template include", WordAt(inside));
  return {is_go ? Dialect::kGo : Dialect::kJinja, !is_go};
}

Marker ReadMarker(std::string_view text) {
  if (text.starts_with("{{")) return ReadBraces(text.substr(2));
  if (text.starts_with("{% ") || text.starts_with("{%-") || text.starts_with("{%i") ||
      text.starts_with("{%f") || text.starts_with("{# "))
    return {Dialect::kJinja};
  if (text.starts_with("$${")) return {Dialect::kTerraform};
  if (text.starts_with("%{")) {
    text.remove_prefix(std::min(text.find_first_not_of("~ ", 2), text.size()));
    return {HasWord("if for", WordAt(text)) ? Dialect::kTerraform : Dialect::kNone};
  }
  if (!text.starts_with('$')) return {};
  const bool is_braced = text.starts_with("${");
  text.remove_prefix(is_braced ? 2 : 1);
  const std::string_view name = WordAt(text);
  if (!name.empty() && IsAsciiDigit(name[0])) return {};
  if (!is_braced) return {name.empty() ? Dialect::kNone : Dialect::kEnvsubst, true};
  const bool is_variable = !name.empty() && name.size() < text.size() && IsOneOf(text[name.size()], "}:-=?+");
  return {is_variable ? Dialect::kEnvsubst : Dialect::kTerraform, is_variable};
}

// Where a marker stands says how much it counts.
enum class Standing : std::uint8_t { kInCode, kInString, kInOwnString };

class MarkerCount {
 public:
  void ReadLine(std::string_view line) {
    const std::string_view name = WordAt(line.substr(std::min(line.find_first_not_of(" \t"), line.size())));
    if (quote_ != '`') {
      quote_ = 0;
      is_own_ = name.ends_with("template") || HasWord("replace replacement target_label", name);
    }
    const std::size_t template_at = line.find("template =");
    for (std::size_t at = 0; at < line.size(); ++at) {
      const std::string_view rest = line.substr(at);
      if (quote_ == 0 && rest.starts_with("//")) quote_ = '/';
      if (const Marker marker = IsOneOf(rest[0], "{$%") ? ReadMarker(rest) : Marker();
          marker.dialect != Dialect::kNone) {
        Add(marker, quote_ == 0                                    ? Standing::kInCode
                    : is_own_ || quote_ == '/' || template_at < at ? Standing::kInOwnString
                                                                   : Standing::kInString);
        ++at;
      } else if (rest[0] == '\\' && quote_ == '"') {
        ++at;
      } else if (IsOneOf(rest[0], "\"`") && (quote_ == 0 || quote_ == rest[0])) {
        quote_ = quote_ == 0 ? rest[0] : '\0';
      }
    }
  }

  Dialect Likeliest(Standing weakest) const {
    for (std::size_t standing = 0; standing <= static_cast<std::size_t>(weakest); ++standing) {
      const Dialect first = first_[standing];
      if (first == Dialect::kNone) continue;
      // `{{ x }}` and `${x}` leave two dialects open, and any marker that only one of those has decides.
      if (first == Dialect::kJinja && !has_own_[Index(first)] && has_own_[Index(Dialect::kGo)])
        return Dialect::kGo;
      return first == Dialect::kEnvsubst && has_own_[Index(Dialect::kTerraform)] ? Dialect::kTerraform
                                                                                 : first;
    }
    return Dialect::kNone;
  }

  Dialect GoOrJinja() const {
    return has_own_[Index(Dialect::kGo)] && !has_own_[Index(Dialect::kJinja)] ? Dialect::kGo
                                                                              : Dialect::kJinja;
  }

 private:
  static std::size_t Index(Dialect dialect) { return static_cast<std::size_t>(dialect); }

  void Add(Marker marker, Standing standing) {
    Dialect& first = first_[static_cast<std::size_t>(standing)];
    if (first == Dialect::kNone) first = marker.dialect;
    if (!marker.is_shared && (standing != Standing::kInOwnString || marker.dialect != Dialect::kGo))
      has_own_[Index(marker.dialect)] = true;
  }

  std::array<Dialect, 3> first_{};
  std::array<bool, std::size(kDialectNames)> has_own_{};
  char quote_ = 0;
  bool is_own_ = false;
};

MarkerCount CountMarkers(std::string_view text) {
  MarkerCount count;
  for (const std::string_view line : SplitAt('\n', text)) count.ReadLine(line);
  return count;
}

}  // namespace

std::optional<std::string_view> RenderedName(std::string_view path) {
  const Extension* extension = FindExtension(path);
  return extension != nullptr ? std::optional(path.substr(0, path.size() - extension->text.size()))
                              : std::nullopt;
}

Dialect DialectOfFile(std::string_view path, std::string_view text) {
  const Extension* extension = FindExtension(path);
  if (extension == nullptr) return Dialect::kNone;
  return extension->dialect ? *extension->dialect : DialectOfTemplate(text);
}

Dialect DialectOfTemplate(std::string_view text) {
  return CountMarkers(text).Likeliest(Standing::kInOwnString);
}

Dialect DialectOfBraces(std::string_view text) { return CountMarkers(text).GoOrJinja(); }

Dialect DialectOfMarkers(std::string_view text) { return CountMarkers(text).Likeliest(Standing::kInString); }

}  // namespace oxbow::syntax::templates
