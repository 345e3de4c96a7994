#include "tools/cli/edit_run.h"

#include <algorithm>

#include "syntax/compose.h"
#include "tools/cli/check_flags.h"
#include "workspace/reporting.h"
#include "workspace/rewriting/edit_files.h"

namespace oxbow::cli {
namespace {

std::string Count(std::size_t number, std::string_view one, std::string_view many) {
  return Compose("{} {}", number, number == 1 ? one : many);
}

class EditRun {
 public:
  // `plan` is null unless the steps are its.
  EditRun(const Arguments& arguments, Console& console, std::vector<edit::Operation> steps,
          const edit::Plan* plan)
      : console_(console),
        steps_(edit::MergedIf(arguments.Has(kMergeFolders), std::move(steps))),
        plan_(plan),
        options_{plan != nullptr || arguments.Has(kVerify), CheckFlags(arguments)},
        batch_(InputFlags(arguments), console, Batch::Purpose::kQuery, workspace::ScopeFor(steps_)),
        changes_(arguments, batch_, console) {
    batch_.RequireAlloy();
  }

  ExitStatus Run() {
    result_ = EditFiles(batch_.files(), steps_, options_);
    ExitStatus status = batch_.Report(std::bind_front(&EditRun::Show, this));
    batch_.Account();
    for (std::size_t step = 0; step < result_.passed_over.size(); ++step) SayPassedOver(step);
    if (result_.bad_text)
      throw plan_ != nullptr ? plan_->Blame(result_.failed_step.value(), *result_.bad_text)
                             : *result_.bad_text;
    if (plan_ != nullptr && result_.failed_step && status == ExitStatus::kFinding)
      throw plan_->Blame(*result_.failed_step, "this step fails, so no file is changed");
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
    const bool has_result =
        file.after && !file.failed && !result_.bad_text && !(plan_ != nullptr && result_.failed_step);
    Outcome outcome = has_result ? changes_.Show(input, file.before, *file.after) : Outcome();
    if (file.failed) outcome.status = ExitStatus::kFinding;
    for (const workspace::Remarks& remarks : file.remarks)
      outcome.errors += workspace::RenderWithoutSecrets(remarks.diagnostics, input.path, remarks.source,
                                                        console_.error_colour());
    outcome.reading = file.reading;
    return outcome;
  }

  void SayPassedOver(std::size_t step) {
    for (const std::string& line :
         result_.passed_over[step].Describe(plan_ != nullptr ? "parents: true" : "--parents"))
      console_.Error(Compose("{}: {}\n", plan_ != nullptr ? plan_->PlaceOf(step) : "oxbow", line));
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
  std::vector<edit::Operation> steps_;
  const edit::Plan* plan_;
  workspace::EditOptions options_;
  Batch batch_;
  Changes changes_;
  workspace::EditResult result_;
};

}  // namespace

ExitStatus RunEdit(const Arguments& arguments, Console& console, const edit::Operation& operation) {
  return EditRun(arguments, console, {operation}, nullptr).Run();
}

ExitStatus RunPlan(const Arguments& arguments, Console& console, const edit::Plan& plan) {
  return EditRun(arguments, console, plan.steps, &plan).Run();
}

}  // namespace oxbow::cli
