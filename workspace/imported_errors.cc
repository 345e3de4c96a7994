#include "workspace/imported_errors.h"

#include "workspace/discovery.h"

namespace oxbow::workspace {

using check::Findings;

void ImportedErrors::Note(std::span<const Findings> findings, std::size_t given) {
  const std::scoped_lock lock(mutex_);
  for (const Findings& file : findings.first(given)) {
    std::set<Error> errors;
    for (const syntax::Diagnostic& diagnostic : file.diagnostics) {
      if (diagnostic.is_error()) errors.emplace(diagnostic.range.start, diagnostic.code);
    }
    if (!errors.empty()) shown_.emplace_back(file.path, std::move(errors));
  }
  for (const Findings& file : findings.subspan(given)) imported_.emplace(file.path, file);
}

std::vector<Findings> ImportedErrors::TakeUnshown() {
  if (imported_.empty()) return {};
  std::map<std::string, std::set<Error>> by_file;
  for (auto& [path, errors] : shown_) by_file[RealPath(path)].merge(errors);
  std::vector<Findings> unshown;
  for (auto& [path, findings] : imported_) {
    std::set<Error>& shown = by_file[RealPath(path)];
    findings.diagnostics.Filter(
        [&](const syntax::Diagnostic& error) { return shown.emplace(error.range.start, error.code).second; });
    if (!findings.diagnostics.empty()) unshown.push_back(std::move(findings));
  }
  return unshown;
}

}  // namespace oxbow::workspace
