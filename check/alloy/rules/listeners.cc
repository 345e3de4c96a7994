#include "check/alloy/rules/listeners.h"

#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {

std::optional<Diagnostic> Listeners::Add(const RuleTest& test, const Site& site) {
  const Setting last = site.Read(test.fields.back().path);
  std::optional<std::string> address = TextOf(last.value);
  if (address && test.fields.size() == 2) {
    const std::optional<std::string> host = TextOf(site.Read(test.fields[0].path).value);
    address = host ? std::optional(*host + ":" + *address) : std::nullopt;
  }
  const std::size_t colon = address ? address->rfind(':') : std::string::npos;
  if (colon == std::string::npos) return std::nullopt;
  const std::string port = address->substr(colon + 1);
  // Port 0 asks for any that is free.
  if (port.empty() || port == "0" || !std::ranges::all_of(port, syntax::IsAsciiDigit)) return std::nullopt;
  std::string host = address->substr(0, colon);
  if (syntax::IsOneOf(host, {"0.0.0.0", "[::]", "::"})) host.clear();
  if (host == "localhost") host = "127.0.0.1";

  const Entity& entity = site.body().entity;
  const Range range = last.statement != nullptr ? last.place().node.range() : NameRange(site.body().node);
  std::map<std::string, Listener>& hosts = taken_[{entity.module, test.words[0], port}];
  const auto rival = host.empty() || hosts.contains("") ? hosts.begin() : hosts.find(host);
  if (rival == hosts.end()) {
    hosts.emplace(std::move(host), Listener{&entity, range});
    return std::nullopt;
  }
  // A module's blocks are seen again for each use of it.
  const Listener& other = rival->second;
  if (other.entity == &entity && other.range == range) return std::nullopt;
  Diagnostic diagnostic(
      Code::kRulePort, range,
      Compose("{} also listens on port {}, so one of the two cannot start", Cite(other.entity->id), port));
  if (other.entity->document == entity.document) diagnostic.note = {other.range, "it takes the port here"};
  return std::move(diagnostic).Help("give one of them another port").AsWarning();
}

}  // namespace oxbow::check::alloy
