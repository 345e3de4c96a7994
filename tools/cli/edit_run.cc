#include "tools/cli/edit_run.h"

#include <algorithm>

#include "syntax/compose.h"
#include "workspace/reporting.h"
#include "workspace/rewriting/edit_files.h"

namespace oxbow::cli {
namespace {

std::string Count(std::size_t number, std::string_view one, std::string_view many) {
  return Compose("{} {}", number, number == 1 ? one : many);
}

class EditRun {
 public:
  EditRun(const Arguments& arguments, Console& console)
      : console_(console),
        batch_(InputFlags(arguments), console, Batch::Purpose::kQuery,
               arguments.Has(kMergeFolders) ? Batch::Scope::kEachFolder : Batch::Scope::kEachFile),
        changes_(arguments, batch_, console) {
    batch_.RequireAlloy();
  }

  ExitStatus Run(const edit::Operation& operation) {
    result_ = EditFiles(batch_.files(), {&operation, 1});
    ExitStatus status = batch_.Report(std::bind_front(&EditRun::Show, this));
    batch_.Account();
    if (result_.bad_step) throw result_.bad_step->error;
    if (changes_.disposition() == Disposition::kPrint) return status;
    std::string ending = Compose("{} would change", result_.changes.size());
    if (changes_.disposition() == Disposition::kSave)
      ending = result_.failed() ? "nothing was written" : Write(status);
    Summarise(ending);
    return status;
  }

 private:
  Outcome Show(std::size_t index) const {
    const workspace::Input& input = batch_.inputs()[index];
    const workspace::EditedFile& file = result_.files[index];
    if (!file.trouble.empty()) return Trouble(input.path, file.trouble);
    Outcome outcome =
        file.after && !result_.bad_step ? changes_.Show(input, file.before, *file.after) : Outcome();
    if (file.failed) outcome.status = ExitStatus::kFinding;
    for (const workspace::Remarks& remarks : file.remarks)
      outcome.errors += workspace::RenderWithoutSecrets(remarks.diagnostics, input.path, remarks.source,
                                                        console_.error_colour());
    outcome.reading = file.reading;
    return outcome;
  }

  // Returns how the summary ends.
  std::string Write(ExitStatus& status) {
    const workspace::TransactionResult done = batch_.files().Write(result_.changes);
    for (const workspace::WriteFailure& failure : done.failures) {
      console_.Error(Trouble(failure.path, failure.message).errors);
      status = ExitStatus::kTrouble;
    }
    return done.written == 0 && !result_.changes.empty() ? "nothing was written"
                                                         : Compose("{} changed", done.written);
  }

  void Summarise(const std::string& ending) {
    std::size_t matches = 0;
    std::size_t files = 0;
    for (const workspace::EditedFile& file : result_.files) {
      matches += file.matches;
      files += file.matches > 0 ? 1 : 0;
    }
    console_.Error(Compose("oxbow: {} in {}; {}\n", Count(matches, "match", "matches"),
                           Count(files, "file", "files"), ending));
  }

  Console& console_;
  Batch batch_;
  Changes changes_;
  workspace::EditResult result_;
};

}  // namespace

ExitStatus RunEdit(const Arguments& arguments, Console& console, const edit::Operation& operation) {
  return EditRun(arguments, console).Run(operation);
}

}  // namespace oxbow::cli
