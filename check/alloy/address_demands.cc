// Demands on URLs, addresses to listen on, and targets.
#include "check/alloy/demands.h"
#include "check/alloy/setting.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

struct Url {
  explicit Url(std::string_view text) {
    if (const std::size_t mark = text.find("://"); mark != std::string_view::npos) {
      scheme = text.substr(0, mark + 3);
      text.remove_prefix(scheme.size());
    }
    host_and_port = text.substr(0, text.find('/'));
    path = text.substr(host_and_port.size());
  }

  bool is_http() const { return scheme == "http://" || scheme == "https://"; }

  std::string_view scheme;  // With its `://`.
  std::string_view host_and_port;
  std::string_view path;
};

Diagnostic BadAddress(NodeRef node, std::string message) {
  return {Code::kRuleAddress, node.range(), std::move(message)};
}

// Calls `check(url, node)` for the rule's first attribute. The other names are the demand's own.
template <typename Check>
void CheckUrl(const Rule& rule, const Body& body, Diagnostics& diagnostics, Check check) {
  CheckEachText(
      rule, body, diagnostics, [&](std::string_view text, NodeRef node) { return check(Url(text), node); },
      1);
}

bool MayExpandGlobs(const Body& body) {
  const Statement* matching = body.Find("file_match");
  if (matching == nullptr) return false;
  if (matching->is_settled) return true;
  const auto enabled = std::ranges::find(matching->body, std::string_view("enabled"), &Statement::name);
  return enabled != matching->body.end() &&
         (!enabled->value || !enabled->value->Is(Kind::kBool) || enabled->value->as_bool());
}

}  // namespace

void HttpUrl(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  CheckEachText(
      rule, body, diagnostics, [](std::string_view text, NodeRef node) -> std::optional<Diagnostic> {
        // A bare word is waiting to be replaced.
        if (!Url(text).scheme.empty() || text.find_first_of(".:/") == std::string_view::npos ||
            !syntax::IsAsciiWordByte(text.front()))
          return std::nullopt;
        return BadAddress(node, "this URL has no scheme").Help("start it with `http://` or `https://`");
      });
}

void UrlHasPath(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  CheckUrl(rule, body, diagnostics, [&](const Url& url, NodeRef node) -> std::optional<Diagnostic> {
    if (!url.is_http() || url.path.size() > 1 || !url.host_and_port.ends_with(rule.names[1]))
      return std::nullopt;
    return BadAddress(node, "this URL has no path, and Alloy adds none")
        .Help(Compose("the usual one is `{}`", rule.names[2]));
  });
}

void NotPortOf(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  CheckUrl(rule, body, diagnostics, [&](const Url& url, NodeRef node) -> std::optional<Diagnostic> {
    if (!url.host_and_port.ends_with(rule.names[1])) return std::nullopt;
    return BadAddress(node, Compose("`{}` is the usual port for `{}`, which speaks another protocol",
                                    rule.names[1], rule.names[2]))
        .Help(Compose("use that component, or `{}`", rule.names[3]));
  });
}

void ListenAddress(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  ForEachValue(Given(rule.names), body, [&](const Value& value, const Place& place) {
    const bool is_text = IsFinalText(value);
    if (value.is_number() || (is_text && std::ranges::all_of(value.string(), syntax::IsAsciiDigit))) {
      Raise(BadAddress(place.node, "a port alone is not an address to listen on")
                .Help("put a host before it: `localhost:` for this machine, or `0.0.0.0:` for any"),
            rule, diagnostics);
    } else if (is_text && Url(value.string()).is_http()) {
      Raise(BadAddress(place.node, "an address to listen on is a host and a port, not a URL")
                .Help("remove the scheme, and any path"),
            rule, diagnostics);
    }
  });
}

void TargetsHave(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  ForEachValue(Given(rule.names).first(1), body, [&](const Value& target, const Place& place) {
    if (!target.Is(Kind::kObject)) return;
    const Value* label = target.Find(rule.names[1]);
    if (label == nullptr) {
      Raise(BadAddress(place.node, Compose("this target lacks the label `{}`", rule.names[1]))
                .Help("the name has two underscores on each side"),
            rule, diagnostics);
    } else if (rule.names[1] == "__address__" && IsFinalText(*label) &&
               label->string().find('/') != std::string_view::npos) {
      Raise(BadAddress(place.node, "`__address__` is a host and a port, not a URL")
                .Help("set `scheme` and `metrics_path` for the other parts"),
            rule, diagnostics);
    }
  });
}

void NoIdleGlobs(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  if (MayExpandGlobs(body)) return;
  ForEachValue(Given(rule.names), body, [&](const Value& target, const Place& place) {
    const Value* path = target.Is(Kind::kObject) ? target.Find("__path__") : nullptr;
    if (path == nullptr || !IsFinalText(*path) || path->string().find('*') == std::string_view::npos) return;
    Raise(BadAddress(place.node, "this path is taken as one file's name, so its `*` matches nothing")
              .Help("add `file_match { enabled = true }`, or take the targets from a `local.file_match`"),
          rule, diagnostics);
  });
}

}  // namespace oxbow::check::alloy
