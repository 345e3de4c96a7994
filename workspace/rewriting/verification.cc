#include "workspace/rewriting/verification.h"

#include <algorithm>
#include <map>
#include <set>

#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "workspace/check_run.h"

namespace oxbow::workspace {
namespace {

using syntax::Diagnostic;
using syntax::Diagnostics;

// An edit moves an error, and with it any line that its message names.
std::pair<syntax::Code, std::string> FingerprintOf(const Diagnostic& error) {
  std::string message;
  for (const char byte : error.message) {
    if (!syntax::IsAsciiDigit(byte) || !(message.ends_with("line ") || message.ends_with(':')))
      message += byte;
  }
  return {error.code, std::move(message)};
}

bool Mentions(const syntax::Source& source, std::string_view word) {
  return source.text().find(word) != std::string_view::npos;
}

}  // namespace

Verifier::Verifier(const Workspace& files, std::span<const edit::Operation> steps, const EditOptions& options,
                   const Snapshot& before)
    : files_(files), options_(options), before_(before) {
  for (const edit::Operation& step : steps) {
    if (const auto* rename = std::get_if<edit::RenameTo>(&step.action)) new_labels_.push_back(rename->label);
    if (const auto* remove = std::get_if<edit::RemoveMatches>(&step.action))
      forces_ = forces_ || remove->force;
  }
}

std::vector<std::vector<std::size_t>> Verifier::ConfigsAtRisk(const EditResult& result) const {
  std::set<std::string> folders;
  bool changes_module = false;
  for (const Input& input : files_.inputs()) {
    const EditedFile& file = result.files[files_.IndexOf(input)];
    if (!file.is_changed()) continue;
    // Unless it is forced, an edit that takes a name away from a neighbour says so.
    const auto says_so = [](const Remarks& remarks) {
      return remarks.diagnostics.Has(syntax::Code::kReference);
    };
    if (forces_ || std::ranges::any_of(file.remarks, says_so)) folders.insert(syntax::FolderPart(input.path));
    changes_module = changes_module || Mentions(file.before, "declare");
  }
  const auto is_at_risk = [&](std::size_t index) {
    const EditedFile& file = result.files[index];
    const Input& input = files_.inputs()[index];
    return file.after && (IsHost(input) || LanguageOf(input) == syntax::Language::kAlloy) &&
           (file.is_changed() || folders.contains(syntax::FolderPart(input.path)) ||
            (changes_module && Mentions(*file.after, "import.")));
  };
  std::vector<std::vector<std::size_t>> configs = files_.Configs();
  for (std::vector<std::size_t>& config : configs)
    std::erase_if(config, [&](std::size_t index) { return !before_.documents[index]; });
  std::erase_if(configs, [&](const std::vector<std::size_t>& config) {
    return std::ranges::none_of(config, is_at_risk);
  });
  return configs;
}

std::vector<Diagnostics> Verifier::AddedErrors(std::span<const std::size_t> config,
                                               const Snapshot& after) const {
  std::vector<Diagnostics> errors = Errors(config, after);
  if (std::ranges::all_of(errors, &Diagnostics::empty)) return errors;
  const std::vector<Diagnostics> old = Errors(config, before_);
  for (std::size_t at = 0; at < errors.size(); ++at) Subtract(old[at], errors[at]);
  return errors;
}

std::vector<Diagnostics> Verifier::Errors(std::span<const std::size_t> config,
                                          const Snapshot& snapshot) const {
  const Input& first = files_.inputs()[config.front()];
  check::Options options = CheckOptionsFor(files_, first);
  if (options_.adjust_check) options_.adjust_check(options);
  options.wants_warnings = !options.grades.empty();         // The settings may make errors of some.
  options.most_diagnostics = syntax::kMaxFixedDiagnostics;  // Or old errors could crowd out a new one.
  std::vector<eval::SourceFile> texts;
  for (const std::size_t index : config)
    texts.push_back({files_.inputs()[index].path, snapshot.documents[index].value().source()});
  std::vector<check::Findings> findings =
      config.size() > 1
          ? snapshot.checker.CheckTogether(texts, options)
          : snapshot.checker.Check(snapshot.documents[config.front()].value(), first.path, options);
  std::vector<Diagnostics> errors;
  for (std::size_t at = 0; at < config.size(); ++at)
    errors.emplace_back(std::move(findings[at].diagnostics)).Filter(std::mem_fn(&Diagnostic::is_error));
  return errors;
}

void Verifier::Subtract(const Diagnostics& old, Diagnostics& errors) const {
  std::map<std::pair<syntax::Code, std::string>, std::size_t> known;
  std::map<syntax::Code, std::size_t> gone;
  for (const Diagnostic& error : old) {
    ++known[FingerprintOf(error)];
    ++gone[error.code];
  }
  errors.Filter([&](const Diagnostic& error) {
    std::size_t& count = known[FingerprintOf(error)];
    if (count == 0) return true;
    --count;
    --gone[error.code];
    return false;
  });
  // A rename changes the words of an old error about that block.
  errors.Filter([&](const Diagnostic& error) {
    const auto is_named = [&](const std::string& label) {
      return error.message.find(label) != std::string::npos;
    };
    if (gone[error.code] == 0 || std::ranges::none_of(new_labels_, is_named)) return true;
    --gone[error.code];
    return false;
  });
}

}  // namespace oxbow::workspace
