#include "workspace/rewriting/edit_files.h"

#include <algorithm>
#include <atomic>
#include <map>

#include "edit/near_miss.h"
#include "workspace/editing.h"
#include "workspace/outside_uses.h"
#include "workspace/parallel.h"

namespace oxbow::workspace {
namespace {

class FleetEdit {
 public:
  FleetEdit(const Workspace& files, std::span<const edit::Operation> steps)
      : files_(files), steps_(steps), configs_(files.Configs()), documents_(files.inputs().size()) {
    result_.files.resize(documents_.size());
  }

  EditResult Run() && {
    ForEachConfig([&](std::size_t config) {
      for (const std::size_t index : configs_[config]) Read(index);
    });
    for (std::size_t step = 0; step < steps_.size() && (step == 0 || !result_.failed()); ++step)
      RunStep(step);
    CollectChanges();
    return std::move(result_);
  }

 private:
  void ForEachConfig(const std::function<void(std::size_t)>& job) const {
    std::vector<std::exception_ptr> errors(configs_.size());
    const auto work = [&](std::size_t index) {
      try {
        job(index);
      } catch (...) {
        errors[index] = std::current_exception();
      }
    };
    RunInOrder(configs_.size(), files_.threads(), work, [](std::size_t) {});
    for (const std::exception_ptr& error : errors) {
      if (error) std::rethrow_exception(error);
    }
  }

  void Read(std::size_t index) {
    const Input& input = files_.inputs()[index];
    EditedFile& file = result_.files[index];
    file.trouble = TroubleOf([&] {
      Reader reader = Open(input);
      const Document document = ReadDocument(input, reader);
      documents_[index] = WritablePart(input, document);
      file.before = document.source();
      file.reading = documents_[index] ? files_.Tally(input, *documents_[index]) : Withheld(input);
    });
    file.failed = !file.trouble.empty();
  }

  void RunStep(std::size_t step) {
    any_match_ = false;
    misses_.assign(documents_.size(), {});
    try {
      ForEachConfig([&](std::size_t config) { EditConfig(configs_[config], step); });
    } catch (const edit::BadText& error) {
      result_.bad_step = {step, error};
    }
    const std::optional<edit::Address>& address = steps_[step].address;
    if (!address || any_match_ || result_.failed()) return;
    edit::NearMiss best;
    for (edit::NearMiss& miss : misses_) best.Merge(std::move(miss));
    result_.bad_step = {step, best.Explain(*address)};
  }

  void EditConfig(std::span<const std::size_t> indices, std::size_t step) {
    std::map<std::size_t, OpenDocument> opened;
    std::vector<const OpenDocument*> readable;
    for (const std::size_t index : indices) {
      const Input& input = files_.inputs()[index];
      if (!documents_[index]) continue;
      readable.push_back(
          &opened.try_emplace(index, input.path, *documents_[index], *input.settings).first->second);
    }
    const bool is_on_disk = files_.inputs()[indices.front()].origin != Input::Origin::kStandardInput;
    EditDocuments(readable, files_.merges(), is_on_disk ? &outside_uses_ : nullptr, steps_[step]);
    for (auto& [index, open] : opened) Conclude(index, open, step);
  }

  void Conclude(std::size_t index, OpenDocument& open, std::size_t step) {
    EditedFile& file = result_.files[index];
    const std::optional<edit::Address>& address = steps_[step].address;
    for (const edit::Draft* draft : open.drafts()) {
      file.matches += draft->matches();
      if (draft->matches() > 0) any_match_ = true;
      if (address && !any_match_) misses_[index].Merge(edit::NearMiss(draft->tree(), *address));
    }
    file.after = open.Finish();
    syntax::Diagnostics diagnostics = open.Diagnose();
    documents_[index].reset();
    if (const std::optional<Reading> passed = files_.Excuse(files_.inputs()[index], diagnostics);
        passed && !file.after) {
      file.reading = *passed;
      return;
    }
    if (!diagnostics.empty())
      file.remarks.push_back({step, open.document().source(), std::move(diagnostics)});
    file.failed = !file.after;
    if (file.failed) file.reading = {.configs = 1};
    if (file.after && step + 1 < steps_.size()) documents_[index] = open.document().WithText(*file.after);
  }

  void CollectChanges() {
    std::map<std::string, std::string_view> texts;
    for (const Input& input : files_.inputs()) {
      EditedFile& file = result_.files[files_.IndexOf(input)];
      if (!file.is_changed()) continue;
      if (files_.merges()) {
        const auto [first, is_new] = texts.emplace(RealPath(input.path), file.after->text());
        if (!is_new) {
          const bool agrees = first->second == file.after->text();
          file = {.trouble = agrees ? "" : "the configs that share it would change it in different ways",
                  .failed = !agrees};
          continue;
        }
      }
      result_.changes.push_back({input.path, file.before, *file.after});
    }
  }

  const Workspace& files_;
  std::span<const edit::Operation> steps_;
  std::vector<std::vector<std::size_t>> configs_;
  std::vector<std::optional<Document>> documents_;  // By input. Nothing for one that gets no further step.
  OutsideUses outside_uses_;
  std::vector<edit::NearMiss> misses_;
  std::atomic<bool> any_match_ = false;
  EditResult result_;
};

}  // namespace

bool EditResult::failed() const { return bad_step || std::ranges::any_of(files, &EditedFile::failed); }

EditResult EditFiles(const Workspace& files, std::span<const edit::Operation> steps) {
  return FleetEdit(files, steps).Run();
}

}  // namespace oxbow::workspace
