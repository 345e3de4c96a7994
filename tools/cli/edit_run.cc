#include "tools/cli/edit_run.h"

#include <algorithm>
#include <atomic>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/editing.h"
#include "workspace/grouping.h"
#include "workspace/outside_uses.h"
#include "workspace/parallel.h"
#include "workspace/reporting.h"
#include "workspace/transaction.h"

namespace oxbow::cli {
namespace {

using workspace::Edit;
using workspace::Input;
using workspace::OpenDocument;

std::string Count(std::size_t number, std::string_view one, std::string_view many) {
  return Compose("{} {}", number, number == 1 ? one : many);
}

class EditRun {
 public:
  EditRun(const Arguments& arguments, Console& console, const edit::Address* address, const Edit& edit)
      : console_(console),
        address_(address),
        edit_(edit),
        merge_(arguments.Has(kMergeFolders)),
        batch_(InputFlags(arguments), console, Batch::Purpose::kQuery,
               merge_ ? Batch::Scope::kEachFolder : Batch::Scope::kEachFile),
        changes_(arguments, batch_, console),
        results_(batch_.inputs().size()) {
    batch_.RequireAlloy();
  }

  ExitStatus Run() {
    const std::vector<std::vector<std::size_t>> configs = GroupInputs();
    std::vector<std::exception_ptr> errors(configs.size());
    const auto work = [&](std::size_t index) {
      try {
        EditConfig(configs[index]);
      } catch (...) {
        errors[index] = std::current_exception();
      }
    };
    workspace::RunInOrder(configs.size(), batch_.flags().threads, work, [](std::size_t) {});
    for (const std::exception_ptr& error : errors) {
      if (error) std::rethrow_exception(error);
    }

    if (merge_) DropRepeatedChanges();
    const bool failed = std::ranges::any_of(results_, &Result::failed);
    const bool matched_nothing = address_ != nullptr && !any_match_ && !failed;
    if (matched_nothing && !results_.empty()) results_.front().outcome.text.reset();
    ExitStatus status = batch_.Report([&](std::size_t index) { return std::move(results_[index].outcome); });
    batch_.Account();
    if (matched_nothing) throw ExplainMiss();
    if (changes_.disposition() == Disposition::kPrint) return status;
    std::string ending = Compose("{} would change", std::ranges::count(results_, true, &Result::changed));
    if (changes_.disposition() == Disposition::kSave) ending = failed ? "nothing was written" : Write(status);
    Summarise(ending);
    return status;
  }

 private:
  struct Result {
    Outcome outcome;
    std::size_t matches = 0;
    bool failed = false;
    bool changed = false;
    std::optional<workspace::FileChange> change;  // Kept only if it is needed.
    edit::NearMiss miss;
  };

  std::vector<std::vector<std::size_t>> GroupInputs() const {
    if (merge_) return GroupIntoConfigs(batch_.inputs());
    std::vector<std::vector<std::size_t>> alone(batch_.inputs().size());
    for (std::size_t index = 0; index < alone.size(); ++index) alone[index] = {index};
    return alone;
  }

  void EditConfig(std::span<const std::size_t> indices) {
    std::map<std::size_t, OpenDocument> documents;
    std::vector<const OpenDocument*> readable;
    for (const std::size_t index : indices) {
      results_[index].outcome =
          Batch::Process(batch_.inputs()[index], [&](const Input& input, workspace::Reader reader) {
            readable.push_back(
                &documents.try_emplace(index, input.path, Batch::Read(input, reader), input.settings->format)
                     .first->second);
            return Outcome();
          });
      results_[index].failed = results_[index].outcome.status != ExitStatus::kSuccess;
    }
    const bool is_on_disk = batch_.inputs()[indices.front()].origin != Input::Origin::kStandardInput;
    EditDocuments(readable, merge_, is_on_disk ? &outside_uses_ : nullptr, edit_);
    for (auto& [index, open] : documents) Conclude(batch_.inputs()[index], open, results_[index]);
  }

  // A file that is in several configs, through links, changes once.
  void DropRepeatedChanges() {
    std::map<std::string, std::string_view> texts;
    for (Result& result : results_) {
      if (!result.change) continue;
      const auto [first, is_new] =
          texts.emplace(workspace::RealPath(result.change->path), result.change->after.text());
      if (is_new) continue;
      const bool agrees = first->second == result.change->after.text();
      result = {.outcome = agrees ? Outcome()
                                  : Trouble(result.change->path,
                                            "the configs that share it would change it in different ways"),
                .failed = !agrees};
    }
  }

  void Conclude(const Input& input, OpenDocument& open, Result& result) {
    for (const edit::Draft* draft : open.drafts()) {
      result.matches += draft->matches();
      if (draft->matches() > 0) any_match_ = true;
      if (address_ != nullptr && !any_match_) result.miss.Merge(edit::NearMiss(draft->tree(), *address_));
    }
    const syntax::Source& before = open.document().source();
    const std::optional<syntax::Source> after = open.Finish();
    if (!after) {
      result.outcome = batch_.Refuse(input, before, open.Diagnose());
      result.failed = result.outcome.status != ExitStatus::kSuccess;
      return;
    }
    result.outcome = changes_.Show(input, before, *after);
    result.outcome.errors =
        workspace::RenderWithoutSecrets(open.Diagnose(), input.path, before, console_.error_colour());
    result.outcome.reading = batch_.Tally(input, open.document());
    result.changed = after->text() != before.text();
    if (result.changed && (merge_ || changes_.disposition() == Disposition::kSave))
      result.change = {input.path, before, *after};
  }

  edit::BadText ExplainMiss() {
    edit::NearMiss best;
    for (Result& result : results_) best.Merge(std::move(result.miss));
    return best.Explain(*address_);
  }

  // Returns how the summary ends.
  std::string Write(ExitStatus& status) {
    std::vector<workspace::FileChange> changes;
    for (Result& result : results_) {
      if (result.change) changes.push_back(std::move(*result.change));
    }
    const workspace::TransactionResult done = WriteTogether(changes, batch_.flags().threads);
    for (const workspace::WriteFailure& failure : done.failures) {
      console_.Error(Trouble(failure.path, failure.message).errors);
      status = ExitStatus::kTrouble;
    }
    return done.written == 0 && !changes.empty() ? "nothing was written"
                                                 : Compose("{} changed", done.written);
  }

  void Summarise(const std::string& ending) {
    std::size_t matches = 0;
    std::size_t files = 0;
    for (const Result& result : results_) {
      matches += result.matches;
      files += result.matches > 0 ? 1 : 0;
    }
    console_.Error(Compose("oxbow: {} in {}; {}\n", Count(matches, "match", "matches"),
                           Count(files, "file", "files"), ending));
  }

  Console& console_;
  const edit::Address* address_;
  const Edit& edit_;
  bool merge_;
  Batch batch_;
  Changes changes_;
  workspace::OutsideUses outside_uses_;
  std::vector<Result> results_;
  std::atomic<bool> any_match_ = false;
};

}  // namespace

ExitStatus RunEdit(const Arguments& arguments, Console& console, const edit::Address* address,
                   const Edit& edit) {
  return EditRun(arguments, console, address, edit).Run();
}

}  // namespace oxbow::cli
