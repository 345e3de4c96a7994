#include "workspace/check_run.h"

#include <algorithm>
#include <map>

#include "check/fix.h"
#include "check/grades.h"
#include "workspace/grouping.h"

namespace oxbow::workspace {
namespace {

bool HasFix(const syntax::Diagnostic& diagnostic) { return !diagnostic.fix.empty(); }

void NoteFixedText(const Input& input, const syntax::Source& before, const check::Findings& fixed,
                   std::vector<FileChange>& changes) {
  if (input.origin != Input::Origin::kStandardInput && fixed.source.data() != before.data() &&
      fixed.source.text() != before.text())
    changes.push_back({input.path, before, fixed.source});
}

void ShowAsChosen(const check::Options& options, syntax::Diagnostics& diagnostics) {
  if (check::HasSyntaxError(diagnostics)) return;
  diagnostics.Filter([&](const syntax::Diagnostic& diagnostic) {
    return std::ranges::none_of(
        options.ignore, [&](const std::string& name) { return syntax::Covers(name, diagnostic.code); });
  });
  check::Regrade(options.grades, diagnostics);
}

}  // namespace

check::Options CheckOptionsFor(const Workspace& files, const Input& input) {
  check::Options options = input.settings->check;
  const bool has_folder = input.origin != Input::Origin::kStandardInput || input.path != kUnnamedInput;
  if (has_folder && !files.merges() && options.extent == check::Extent::kWhole)
    options.extent = check::Extent::kFileInFolder;
  return options;
}

CheckRun::CheckRun(const Workspace& files, const eval::World& world, Options options)
    : files_(files), options_(std::move(options)), checker_(world, FoldersOfConfigs(files.inputs())) {
  if (!files.merges()) return;
  merged_.resize(files.inputs().size());
  std::vector<FileChange> changes;
  for (const std::vector<std::size_t>& group : files.Configs()) {
    if (group.size() > 1) {
      CheckGroup(group, changes);
    } else {
      merged_[group[0]] = CheckAlone(files.inputs()[group[0]], changes);
    }
  }
  SaveMerged(changes);
}

CheckedFile CheckRun::Take(std::size_t index) {
  if (files_.merges()) return std::move(merged_[index]);
  std::vector<FileChange> changes;
  CheckedFile checked = CheckAlone(files_.inputs()[index], changes);
  if (changes.empty()) return checked;
  const TransactionResult saved = files_.Write(changes);
  if (!saved.failures.empty()) return {saved.failures.front().message};
  return checked;
}

check::Options CheckRun::OptionsFor(const Input& input) const {
  check::Options options = CheckOptionsFor(files_, input);
  if (options_.adjust) options_.adjust(options);
  return options;
}

CheckedFile CheckRun::CheckAlone(const Input& input, std::vector<FileChange>& changes) {
  CheckedFile checked;
  checked.trouble = TroubleOf([&] {
    const Document document = files_.Read(input);
    const check::Options options = OptionsFor(input);
    std::vector<check::Findings> findings = checker_.Check(document, input.path, options);
    const syntax::Diagnostics& found = findings.front().diagnostics;
    if (const std::optional<Reading> passed = files_.Excuse(input, found); passed && !document.is_host()) {
      checked.reading = *passed;
      return;
    }
    checked.reading = files_.Tally(input, document);
    if (options_.fix && std::ranges::any_of(found, HasFix)) {
      const std::optional<Document> writable = WritablePart(input, document);
      if (writable) findings = checker_.Fix(*writable, input.path, options);
      if (!writable || writable->regions().size() < document.regions().size()) {
        findings = checker_.Check(document.WithText(findings.front().source), input.path, options);
        if (std::ranges::any_of(findings.front().diagnostics, HasFix))
          checked.reading.skips.push_back(Withheld(input).skips.front());
      }
    }
    imported_.Note(findings, 1);
    NoteFixedText(input, document.source(), findings.front(), changes);
    checked.findings = std::move(findings.front());
  });
  return checked;
}

void CheckRun::CheckGroup(std::span<const std::size_t> group, std::vector<FileChange>& changes) {
  std::vector<eval::SourceFile> texts;
  for (const std::size_t index : group) {
    const Input& input = files_.inputs()[index];
    merged_[index].trouble = TroubleOf([&] {
      texts.push_back({input.path, WithDialect(Open(input).ReadAll(), input.path, input.settings->dialect)});
    });
  }
  if (texts.size() < group.size()) return;  // Whatever the unread file defines would seem to be missing.
  // One collector loads them all, so the first file's settings hold. But each has its own say in what is
  // shown.
  check::Options options = OptionsFor(files_.inputs()[group[0]]);
  for (const std::size_t index : group) {
    const check::Options& own = files_.inputs()[index].settings->check;
    std::erase_if(options.ignore,
                  [&](const std::string& name) { return std::ranges::count(own.ignore, name) == 0; });
    if (own.grades != options.grades) options.grades.clear();
  }
  std::vector<check::Findings> findings =
      options_.fix ? checker_.FixTogether(texts, options) : checker_.CheckTogether(texts, options);
  for (std::size_t at = 0; at < group.size(); ++at)
    ShowAsChosen(files_.inputs()[group[at]].settings->check, findings[at].diagnostics);
  imported_.Note(findings, texts.size());
  for (std::size_t at = 0; at < group.size(); ++at) {
    NoteFixedText(files_.inputs()[group[at]], texts[at].source, findings[at], changes);
    merged_[group[at]].findings = std::move(findings[at]);
  }
}

void CheckRun::SaveMerged(std::span<const FileChange> changes) {
  const TransactionResult saved = files_.Write(changes);
  if (saved.failures.empty()) return;
  std::map<std::string_view, std::string_view> troubles;
  for (const WriteFailure& failure : saved.failures) troubles.emplace(failure.path, failure.message);
  if (saved.written == 0) {
    for (const FileChange& change : changes)
      troubles.emplace(change.path, "not written, as another file could not be");
  }
  for (const Input& input : files_.inputs()) {
    if (const auto found = troubles.find(input.path); found != troubles.end())
      merged_[files_.IndexOf(input)] = {std::string(found->second)};
  }
}

}  // namespace oxbow::workspace
