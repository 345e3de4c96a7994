#include "workspace/rewriting/edit_files.h"

#include <algorithm>
#include <map>

#include "workspace/parallel.h"
#include "workspace/rewriting/editor.h"
#include "workspace/rewriting/verification.h"

namespace oxbow::workspace {
namespace {

class FleetEdit {
 public:
  FleetEdit(const Workspace& files, std::span<const edit::Operation> steps, const EditOptions& options)
      : files_(files), steps_(steps), options_(options), modules_(files), originals_(files.inputs().size()) {
    result_.files.resize(originals_.size());
  }

  EditResult Run() && {
    RunAll(originals_.size(), files_.threads(), std::bind_front(&FleetEdit::Read, this));
    Editor editor(files_, modules_, originals_, result_);
    const Snapshot before(originals_, editor.World());
    for (const edit::Operation& step : steps_) {
      if (!result_.failed_step) editor.Run(step, &step == &steps_.back());
    }
    const Snapshot after(editor.documents(), editor.World());
    CollectChanges();
    if (!result_.failed()) Verify(Verifier(files_, steps_, options_, before), after);
    return std::move(result_);
  }

 private:
  void Read(std::size_t index) {
    const Input& input = files_.inputs()[index];
    EditedFile& file = result_.files[index];
    file.trouble = TroubleOf([&] {
      const Document document = files_.Read(input);
      originals_[index] = WritablePart(input, document);
      file.before = document.source();
      file.reading = originals_[index] ? files_.Tally(input, *originals_[index]) : Withheld(input);
    });
    file.failed = !file.trouble.empty();
  }

  void CollectChanges() {
    std::map<std::string, syntax::Source> texts;
    for (const Input& input : files_.inputs()) {
      EditedFile& file = result_.files[files_.IndexOf(input)];
      if (!file.is_changed()) continue;
      const syntax::Source after = file.after.value();
      const auto first = files_.merges() ? texts.emplace(modules_.IdentityOf(input.path), after)
                                         : std::pair(texts.end(), true);
      if (first.second) {
        result_.changes.push_back({input.path, file.before, after});
      } else if (first.first->second.text() == after.text()) {
        file = {};
      } else {
        file = {.trouble = "the configs that share it would change it in different ways", .failed = true};
      }
    }
  }

  void Verify(const Verifier& verifier, const Snapshot& after) {
    const std::vector<std::vector<std::size_t>> configs = verifier.ConfigsAtRisk(result_);
    RunAll(configs.size(), files_.threads(), [&](std::size_t config) {
      const std::vector<syntax::Diagnostics> added = verifier.AddedErrors(configs[config], after);
      for (std::size_t at = 0; at < added.size(); ++at) {
        const std::size_t index = configs[config][at];
        NoteAdded(added[at], after.documents[index].value().source(), result_.files[index]);
      }
    });
    const auto failed = std::ranges::find_if(configs, [&](const std::vector<std::size_t>& config) {
      return std::ranges::any_of(config, [&](std::size_t index) { return result_.files[index].failed; });
    });
    if (failed != configs.end()) result_.failed_step = FindGuiltyStep(verifier, *failed);
  }

  void NoteAdded(const syntax::Diagnostics& added, const syntax::Source& text, EditedFile& file) const {
    syntax::Diagnostics shown;
    for (syntax::Diagnostic error : added) {
      // An edit itself warns of some, at the place in the text that the user has.
      const auto has_it = [&](const Remarks& remarks) { return remarks.diagnostics.Has(error.code); };
      if (!options_.verify && std::ranges::any_of(file.remarks, has_it)) continue;
      error.message.insert(0, "after the edit, ");
      error.fix.clear();
      if (!options_.verify) error.severity = syntax::Severity::kWarning;
      shown.Add(std::move(error));
    }
    if (shown.empty()) return;
    file.remarks.push_back({text, std::move(shown)});
    file.failed = options_.verify;
  }

  bool HasRemark(std::span<const std::size_t> config, syntax::Code code) const {
    return std::ranges::any_of(config, [&](std::size_t index) {
      const EditedFile& file = result_.files[index];
      return file.failed && !file.remarks.empty() && file.remarks.back().diagnostics.Has(code);
    });
  }

  // The step from which the config has had an added error. It takes them again, as keeping each one's texts
  // would cost every run that succeeds.
  std::size_t FindGuiltyStep(const Verifier& verifier, std::span<const std::size_t> config) {
    EditResult again;
    for (const EditedFile& file : result_.files) again.files.push_back({.before = file.before});
    Editor editor(files_, modules_, originals_, again);
    // One that a later step has put right is of no account.
    const auto has_lasting = [&](const syntax::Diagnostics& added) {
      return std::ranges::any_of(
          added, [&](const syntax::Diagnostic& error) { return HasRemark(config, error.code); });
    };
    std::size_t guilty = 0;
    for (std::size_t step = 0; step + 1 < steps_.size(); ++step) {
      editor.Run(steps_[step], false);
      if (std::ranges::none_of(verifier.AddedErrors(config, Snapshot(editor.documents(), editor.World())),
                               has_lasting))
        guilty = step + 1;
    }
    return guilty;
  }

  const Workspace& files_;
  std::span<const edit::Operation> steps_;
  const EditOptions& options_;
  ModuleCache modules_;
  Documents originals_;
  EditResult result_;
};

}  // namespace

bool EditResult::failed() const { return bad_text || std::ranges::any_of(files, &EditedFile::failed); }

Search::Scope ScopeFor(std::span<const edit::Operation> steps) {
  return std::ranges::any_of(steps, &edit::Operation::merges) ? Search::Scope::kEachFolder
                                                              : Search::Scope::kEachFile;
}

EditResult EditFiles(const Workspace& files, std::span<const edit::Operation> steps,
                     const EditOptions& options) {
  return FleetEdit(files, steps, options).Run();
}

}  // namespace oxbow::workspace
