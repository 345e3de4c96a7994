#include "check/each_release.h"

#include <map>
#include <tuple>

#include "syntax/compose.h"

namespace oxbow::check {
namespace {

using catalog::Releases;

// What the releases so far have found in one file.
class ReleaseFindings {
 public:
  explicit ReleaseFindings(const Findings& first)
      : findings_{first.path, first.source, syntax::Diagnostics(first.diagnostics.limit())} {}

  // The configs of one host share a path.
  bool IsOf(const Findings& other) const {
    return findings_.path == other.path && findings_.source.text() == other.source.text();
  }

  void Add(syntax::Diagnostics diagnostics, catalog::Release release, bool is_oldest) {
    for (syntax::Diagnostic diagnostic : diagnostics) {
      // Such a warning asks for what the oldest release lacks, or that would have given it too.
      const bool asks_too_much = !is_oldest && !diagnostic.is_error() && !diagnostic.fix.empty();
      const Key key(diagnostic.range.start, diagnostic.range.end, diagnostic.code, diagnostic.severity);
      if (asks_too_much && !seen_.contains(key)) continue;
      if (!is_oldest) diagnostic.fix.clear();
      Seen& seen = seen_.try_emplace(key, Seen{release}).first->second;
      if (seen.releases.oldest() == release) seen.diagnostics.push_back(std::move(diagnostic));
      seen.releases = seen.releases | release;
    }
    diagnostics.Filter([](const syntax::Diagnostic&) { return false; });
    findings_.diagnostics.AddAll(std::move(diagnostics));  // All that is left is whether there were too many.
  }

  Findings Finish(Releases all) && {
    for (auto& [key, seen] : seen_) {
      for (syntax::Diagnostic& diagnostic : seen.diagnostics) {
        if (seen.releases != all && diagnostic.message.find(" in Alloy ") == std::string::npos)
          diagnostic.message += Compose(" (in Alloy {})", seen.releases.Description());
        findings_.diagnostics.Add(std::move(diagnostic));
      }
    }
    return std::move(findings_);
  }

 private:
  using Key = std::tuple<std::uint32_t, std::uint32_t, syntax::Code, syntax::Severity>;
  struct Seen {
    Releases releases;
    std::vector<syntax::Diagnostic> diagnostics;  // As the oldest of those words them.
  };

  Findings findings_;
  std::map<Key, Seen> seen_;
};

}  // namespace

std::vector<Findings> CheckEachRelease(const Options& options,
                                       const std::function<std::vector<Findings>(const Options&)>& check) {
  std::vector<ReleaseFindings> files;
  for (const catalog::Release release : options.releases.List()) {
    Options one = options;
    one.releases = release;
    std::size_t next = 0;  // The files come in one order, though a release may leave out an imported one.
    for (Findings& findings : check(one)) {
      std::size_t index = next;
      while (index < files.size() && !files[index].IsOf(findings)) ++index;
      if (index == files.size()) {
        files.emplace(files.begin() + static_cast<std::ptrdiff_t>(next), findings);
        index = next;
      }
      files[index].Add(std::move(findings.diagnostics), release, release == options.releases.oldest());
      next = index + 1;
    }
  }
  std::vector<Findings> all;
  all.reserve(files.size());
  for (ReleaseFindings& file : files) all.push_back(std::move(file).Finish(options.releases));
  return all;
}

}  // namespace oxbow::check
