#include <oxbow/workspace.h>

#include <algorithm>

#include "api/guarded.h"
#include "edit/plan/plan.h"
#include "platform/process.h"
#include "workspace/check_run.h"
#include "workspace/diff.h"
#include "workspace/machine_world.h"
#include "workspace/parallel.h"
#include "workspace/reporting.h"
#include "workspace/rewriting/edit_files.h"

namespace oxbow {
namespace {

using workspace::Input;
using workspace::Purpose;
using Scope = workspace::Search::Scope;

Problem FileProblem(const std::string& path, const std::string& message, bool is_error) {
  return {.code = "file", .message = message, .is_error = is_error, .file = path};
}

[[noreturn]] void ThrowFileError(const std::string& path, const std::string& message) {
  throw Error(path + ": " + message, FileProblem(path, message, true));
}

// One call of the public `Workspace`.
class Visit {
 public:
  Visit(const std::vector<std::string>& paths, bool embedded, Purpose purpose, Scope scope = Scope::kEachFile)
      : files({.paths = paths,
               .search = {.scope = scope, .embedded = embedded},
               .purpose = purpose,
               .threads = platform::AvailableCores()}) {
    for (const std::string& line : files.Recover(false)) problems_.push_back(FileProblem("", line, false));
  }

  void Add(Problem problem) { problems_.push_back(std::move(problem)); }
  void Add(const std::string& path, const syntax::Source& source, const syntax::Diagnostics& diagnostics) {
    for (Problem& problem : ProblemsOf(diagnostics, source))
      problems_.emplace_back(std::move(problem)).file = path;
  }
  void Count(const Input& input, workspace::Reading reading) { read_.Add(input.path, std::move(reading)); }

  std::vector<Problem> Finish() {
    const std::string summary = files.TakeAccount(std::move(read_), {}).summary;
    if (!summary.empty()) Add(FileProblem("", summary, false));
    return std::move(problems_);
  }

  workspace::Workspace files;

 private:
  workspace::Coverage read_;
  std::vector<Problem> problems_;
};

// Throws the first error, if there is one. `context` goes before its message.
void RequireNoError(const std::string& path, const syntax::Source& source, syntax::Diagnostics diagnostics,
                    const std::string& context = {}) {
  diagnostics.Filter(std::mem_fn(&syntax::Diagnostic::is_error));
  if (diagnostics.empty()) return;
  Problem first = ProblemsOf(diagnostics, source).front();
  first.file = path;
  throw Error(context + workspace::RenderWithoutSecrets(diagnostics, path, source, syntax::Colour::kOff),
              first);
}

void AddChange(const std::string& path, const syntax::Source& before, const syntax::Source& after,
               Changes& changes) {
  if (before.text() != after.text())
    changes.files.push_back({path, std::string(before.text()), std::string(after.text())});
}

struct Formatted {
  std::string trouble;
  syntax::Source before;
  std::optional<syntax::Source> after;
  syntax::Diagnostics errors;
  workspace::Reading reading;
};

Formatted FormatInput(const workspace::Workspace& files, const Input& input) {
  Formatted file;
  file.trouble = workspace::TroubleOf([&] {
    const std::optional<workspace::Document> document = WritablePart(input, files.Read(input));
    file.reading = document ? files.Tally(input, *document) : Withheld(input);
    if (!document) return;
    file.before = document->source();
    file.after = document->Format(input.settings->format, file.errors, &file.reading.skips);
  });
  return file;
}

}  // namespace

struct Plan::State {
  edit::Plan plan;
};

Plan Plan::Parse(std::string_view text) {
  return Guarded("", [&] {
    return Plan(std::make_shared<const State>(State{edit::Plan::Parse("<plan>", SourceOf(text))}));
  });
}

Plan Plan::Load(const std::string& path) {
  return Guarded(path, [&] {
    return Plan(std::make_shared<const State>(State{edit::Plan::Parse(path, workspace::ReadFile(path))}));
  });
}

std::string Changes::Patch() const {
  std::string patch;
  for (const auto& [path, before, after] : files)
    patch += workspace::UnifiedDiff(PathForPatch(Input{path}), before, after);
  return patch;
}

void Changes::Save() const {
  std::vector<workspace::FileChange> changes;
  changes.reserve(files.size());
  for (const auto& [path, before, after] : files)
    changes.push_back({path, SourceOf(before), SourceOf(after)});
  const workspace::TransactionResult saved = WriteTogether(changes, platform::AvailableCores());
  if (!saved.failures.empty()) ThrowFileError(saved.failures.front().path, saved.failures.front().message);
}

Workspace::Workspace(std::vector<std::string> paths, const WorkspaceOptions& options)
    : paths_(std::move(paths)), options_(options) {
  if (paths_.empty()) throw Error("a workspace needs a file or a folder");
  std::ranges::replace(paths_, std::string("-"), std::string("./-"));  // Not standard input.
}

std::vector<std::string> Workspace::Files() const {
  return Guarded(paths_.front(), [&] {
    const Visit visit(paths_, options_.embedded, Purpose::kQuery);
    std::vector<std::string> paths;
    for (const Input& input : visit.files.inputs()) {
      if (!input.error.empty()) ThrowFileError(input.path, input.error);
      paths.push_back(input.path);
    }
    return paths;
  });
}

std::vector<Problem> Workspace::Check() const {
  return Guarded(paths_.front(), [&] {
    Visit visit(paths_, options_.embedded, Purpose::kCheck,
                options_.merge ? Scope::kNamedFolders : Scope::kEachFile);
    const workspace::FileWorld world;
    workspace::CheckRun run(visit.files, world, {});
    std::vector<workspace::CheckedFile> checked(visit.files.inputs().size());
    workspace::RunAll(checked.size(), visit.files.threads(),
                      [&](std::size_t index) { checked[index] = run.Take(index); });
    for (const Input& input : visit.files.inputs()) {
      const auto& [trouble, findings, reading] = checked[visit.files.IndexOf(input)];
      trouble.empty() ? visit.Count(input, reading) : visit.Add(FileProblem(input.path, trouble, true));
      if (findings) visit.Add(findings->path, findings->source, findings->diagnostics);
    }
    for (const check::Findings& findings : run.TakeImported())
      visit.Add(findings.path, findings.source, findings.diagnostics);
    return visit.Finish();
  });
}

Changes Workspace::Format() const {
  return Guarded(paths_.front(), [&] {
    Visit visit(paths_, options_.embedded, Purpose::kFormat);
    std::vector<Formatted> formatted(visit.files.inputs().size());
    workspace::RunAll(formatted.size(), visit.files.threads(), [&](std::size_t index) {
      formatted[index] = FormatInput(visit.files, visit.files.inputs()[index]);
    });
    Changes changes;
    for (const Input& input : visit.files.inputs()) {
      const Formatted& file = formatted[visit.files.IndexOf(input)];
      if (!file.trouble.empty()) ThrowFileError(input.path, file.trouble);
      const std::optional<workspace::Reading> excuse =
          file.after ? std::nullopt : visit.files.Excuse(input, file.errors);
      if (!excuse) RequireNoError(input.path, file.before, file.errors);
      visit.Count(input, excuse.value_or(file.reading));
      if (file.after) AddChange(input.path, file.before, *file.after, changes);
    }
    changes.warnings = visit.Finish();
    return changes;
  });
}

Changes Workspace::Apply(const Plan& plan) const {
  return Guarded(paths_.front(), [&] {
    const edit::Plan& written = plan.state_->plan;
    const std::vector<edit::Operation> steps = edit::MergedIf(options_.merge, written.steps);
    Visit visit(paths_, options_.embedded, Purpose::kQuery, workspace::ScopeFor(steps));
    const workspace::EditResult result = EditFiles(visit.files, steps, {.verify = true});
    if (result.bad_text) throw written.Blame(result.failed_step.value(), *result.bad_text);
    const std::string context =
        result.failed_step ? written.PlaceOf(*result.failed_step) + ": this step fails\n" : "";
    for (const Input& input : visit.files.inputs()) {
      const workspace::EditedFile& file = result.files[visit.files.IndexOf(input)];
      if (!file.trouble.empty()) ThrowFileError(input.path, file.trouble);
      for (const auto& [source, diagnostics] : file.remarks) {
        RequireNoError(input.path, source, diagnostics, context);
        visit.Add(input.path, source, diagnostics);
      }
      visit.Count(input, file.reading);
    }
    for (std::size_t step = 0; step < steps.size(); ++step) {
      for (const std::string& line : result.passed_over[step].Describe("parents: true"))
        visit.Add({.code = std::string(NameOf(syntax::Code::kNoMatch)),
                   .message = written.PlaceOf(step) + ": " + line,
                   .is_error = false});
    }
    Changes changes{.warnings = visit.Finish()};
    for (const auto& [path, before, after] : result.changes) AddChange(path, before, after, changes);
    return changes;
  });
}

std::vector<std::string> Workspace::Recover() const {
  return Guarded(paths_.front(),
                 [&] { return Visit(paths_, options_.embedded, Purpose::kQuery).files.Recover(true); });
}

}  // namespace oxbow
