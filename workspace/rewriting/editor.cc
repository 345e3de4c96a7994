#include "workspace/rewriting/editor.h"

#include "edit/importers.h"
#include "workspace/parallel.h"

namespace oxbow::workspace {

Editor::Editor(const Workspace& files, ModuleCache& modules, Documents documents, EditResult& result)
    : files_(files),
      modules_(modules),
      documents_(std::move(documents)),
      opened_(documents_.size()),
      result_(result) {}

EditedWorld Editor::World() const {
  std::vector<eval::SourceFile> texts;
  texts.reserve(result_.files.size());
  for (const EditedFile& file : result_.files)
    texts.push_back({{}, file.after.value_or(file.before), file.trouble});
  return {modules_, std::move(texts)};
}

void Editor::Run(const edit::Operation& operation, bool is_last) {
  Step step{operation, result_.passed_over.size(), is_last, std::vector<edit::NearMiss>(documents_.size())};
  const EditedWorld world = World();
  const edit::Ports ports = FindPorts(operation);
  const edit::Context context{{}, &world, &ports, std::bind_front(&ModuleCache::IdentityOf, &modules_)};
  OutsideUses neighbours(world, context.identity_of);
  const std::vector<std::vector<std::size_t>> configs =
      operation.merges ? files_.Configs() : files_.EachAlone();
  try {
    RunAll(configs.size(), files_.threads(),
           [&](std::size_t config) { EditConfig(configs[config], context, neighbours, step); });
  } catch (const edit::BadText& error) {
    result_.bad_text = error;
  }
  result_.passed_over.push_back({step.lacking_parents, step.in_modules});
  if (operation.address && !step.any_match && !result_.failed()) {
    edit::NearMiss best;
    for (edit::NearMiss& miss : step.misses) best.Merge(std::move(miss));
    result_.bad_text = best.Explain(*operation.address);
  }
  if (result_.failed()) result_.failed_step = step.index;
}

OpenDocument& Editor::Open(std::size_t index) {
  const Input& input = files_.inputs()[index];
  if (!opened_[index])
    opened_[index] = std::make_unique<OpenDocument>(input.path, documents_[index].value(), *input.settings);
  return *opened_[index];
}

edit::Ports Editor::FindPorts(const edit::Operation& operation) {
  if (!MayChangePorts(operation)) return {};
  std::vector<std::vector<edit::Port>> by_input(documents_.size());
  RunAll(documents_.size(), files_.threads(), [&](std::size_t index) {
    if (!documents_[index] || documents_[index]->source().text().find("declare") == std::string_view::npos)
      return;
    for (edit::Draft* draft : Open(index).drafts())
      std::ranges::move(SelectPorts(*draft, operation.address.value()), std::back_inserter(by_input[index]));
  });
  edit::Ports ports;
  for (const std::vector<edit::Port>& found : by_input) {
    for (const edit::Port& port : found)
      ports.emplace(std::pair(port.declare, modules_.IdentityOf(port.path)), port);
  }
  return ports;
}

void Editor::EditConfig(std::span<const std::size_t> indices, const edit::Context& context,
                        OutsideUses& neighbours, Step& step) {
  std::vector<const OpenDocument*> readable;
  for (const std::size_t index : indices) {
    if (documents_[index]) readable.push_back(&Open(index));
  }
  const bool has_folder = files_.inputs()[indices.front()].origin != Input::Origin::kStandardInput;
  EditDocuments(readable, has_folder ? &neighbours : nullptr, step.operation, context);
  for (const std::size_t index : indices) {
    if (documents_[index]) Conclude(index, step);
  }
}

void Editor::Conclude(std::size_t index, Step& step) {
  const Input& input = files_.inputs()[index];
  const std::unique_ptr<OpenDocument> open = std::move(opened_[index]);
  EditedFile& file = result_.files[index];
  for (const edit::Draft* draft : open->drafts()) {
    file.matches += draft->matches();
    if (draft->matches() > 0 && !step.any_match) step.any_match = true;
    if (step.operation.address && !step.any_match)
      step.misses[index].Merge(edit::NearMiss(draft->tree(), *step.operation.address));
    if (draft->passed_over().lacking_parents > 0)
      step.lacking_parents += draft->passed_over().lacking_parents;
    if (draft->passed_over().in_modules > 0) step.in_modules += draft->passed_over().in_modules;
  }
  file.after = open->Finish();
  syntax::Diagnostics diagnostics = open->Diagnose(step.index == 0);
  if (!file.after) {
    const std::optional<Reading> excuse = files_.Excuse(input, diagnostics);
    file.reading = excuse.value_or(Reading{.configs = 1});
    file.failed = !excuse;
    documents_[index].reset();
    if (excuse) return;
  }
  if (!diagnostics.empty()) file.remarks.push_back({open->document().source(), std::move(diagnostics)});
  if (!file.after) return;
  if (file.after->data() != open->document().source().data())
    documents_[index] = open->document().WithText(*file.after);
  if (!step.is_last)
    opened_[index] =
        std::make_unique<OpenDocument>(input.path, documents_[index].value(), *input.settings, open.get());
}

}  // namespace oxbow::workspace
