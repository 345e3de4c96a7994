#include "ide/alloy/renaming.h"

#include <algorithm>
#include <deque>

#include "edit/bad_text.h"
#include "edit/rename.h"
#include "ide/alloy/importers.h"
#include "ide/alloy/navigation.h"
#include "ide/cursor.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::Cite;

[[noreturn]] void RefuseWith(std::string_view place, const syntax::Diagnostic& cause) {
  throw Refusal(Compose("{}{}{}{}", place, cause.message, cause.help.empty() ? "" : "; ", cause.help));
}

// A variable, and a component inside a block, are out of other files' sight.
bool NeighboursMayUse(const Mention& subject) {
  const Entity& entity = *subject.entity;
  return subject.role != Role::kVariable &&
         (entity.module->owner == nullptr || entity.role == Entity::Role::kArgument ||
          entity.role == Entity::Role::kExport);
}

class Renamer {
 public:
  Renamer(const Project& project, const Mention& subject, const std::string& name)
      : project_(project), subject_(subject), name_(name) {}

  std::vector<Rewrite> Run(const std::vector<Occurrence>& occurrences, const printer::Options& format) {
    const auto definition = std::ranges::find_if(occurrences, &Occurrence::defines);
    if (definition == occurrences.end()) throw Refusal("this name is defined inside an imported string");
    AddDrafts(occurrences, format);
    if (subject_.role == Role::kVariable) {
      RequireFreeVariable();
    } else {
      RenameLabel(*definition);
    }
    AddOtherUses(occurrences);
    const std::vector<Occurrence> in_importers = OccurrencesInImporters(project_, subject_, occurrences);
    AddDrafts(in_importers, format);
    AddOtherUses(in_importers);

    std::vector<Rewrite> rewrites;
    for (edit::Draft& draft : drafts_) {
      const std::optional<syntax::Source> text = draft.Finish();
      if (text) rewrites.push_back({{draft.document().path(), draft.source()}, *text});
    }
    RequireSuccess();
    return rewrites;
  }

 private:
  void AddDrafts(const std::vector<Occurrence>& occurrences, const printer::Options& format) {
    for (const Occurrence& occurrence : occurrences) {
      if (FindDraft(occurrence) == nullptr)
        drafts_.emplace_back(occurrence.file.path, occurrence.file.source, format,
                             TargetOf(project_.options()));
    }
    RequireSuccess();
  }

  edit::Draft* FindDraft(const Occurrence& occurrence) {
    const auto found = std::ranges::find(drafts_, occurrence.file.source.data(),
                                         [](const edit::Draft& draft) { return draft.source().data(); });
    return found != drafts_.end() ? &*found : nullptr;
  }

  void RequireSuccess() {
    for (edit::Draft& draft : drafts_) {
      const auto error = std::ranges::find_if(draft.diagnostics(), &syntax::Diagnostic::is_error);
      if (error == draft.diagnostics().end()) continue;
      const bool is_own = draft.source().data() == project_.own().file().source.data();
      RefuseWith(Compose("{}{}", is_own ? "" : syntax::Printable(draft.document().path()) + ": ",
                         draft.document().parsed_cleanly() ? "" : "a syntax error must be fixed first: "),
                 *error);
    }
  }

  void RenameLabel(const Occurrence& definition) {
    const Entity& entity = *subject_.entity;
    const Entity* rival = project_.FindBlock(*entity.module, entity.name + '.' + name_, Reach::kFolder);
    if (rival != nullptr && rival != &entity && rival->document != entity.document)
      throw Refusal(
          Compose("{} already exists in {}", Cite(rival->id), syntax::Printable(rival->document->path())));

    // An imported module is a config of its own.
    edit::Draft* home = FindDraft(definition);
    std::vector<edit::Draft*> together;
    const bool is_imported = std::ranges::none_of(project_.folder(), [&](const Unit& unit) {
      return entity.document == &unit.config().documents().front();
    });
    for (edit::Draft& draft : drafts_) {
      if (!is_imported || &draft == home) together.push_back(&draft);
    }
    const syntax::NodeRef block = NodesAt(home->tree(), definition.range.start).back();
    edit::RenameBlocks(edit::Drafts(together), {&block, 1}, name_);
    RequireSuccess();
  }

  // The variable would hide whatever else has its name in the template, or be hidden by it.
  void RequireFreeVariable() const {
    const syntax::Range loop = subject_.entity->node.range();
    for (const Mention& mention : MentionsOf(project_, project_.own(), Reach::kFile)) {
      const bool is_inside = Touches(loop, mention.range.start) && mention.role != Role::kAttribute &&
                             mention.role != Role::kField && mention.role != Role::kLabel;
      const std::string_view text = project_.own().file().source.Slice(mention.range);
      if (is_inside && mention.entity != subject_.entity && text.substr(0, text.find('.')) == name_)
        throw Refusal(Compose("{} means something else in this `foreach`; choose another name", Cite(name_)));
    }
  }

  // Those of a variable, and those that come through an import.
  void AddOtherUses(const std::vector<Occurrence>& occurrences) {
    std::set<const char*> done;
    for (const edit::Draft& draft : drafts_) {
      for (const syntax::TextEdit& change : draft.edits()) {
        const bool is_quoted = change.text.starts_with('"');
        done.insert(draft.source().data() + change.range.start + (is_quoted ? 1 : 0));
      }
    }
    for (const Occurrence& occurrence : occurrences) {
      if (done.insert(occurrence.file.source.data() + occurrence.range.start).second)
        FindDraft(occurrence)->Add({occurrence.range, name_});
    }
  }

  const Project& project_;
  const Mention& subject_;
  const std::string& name_;
  std::deque<edit::Draft> drafts_;
};

}  // namespace

std::vector<Rewrite> RenameAt(const Project& project, std::uint32_t offset, const std::string& name,
                              const printer::Options& format) {
  const std::optional<Mention> subject = SubjectAt(project, offset, Reach::kFolder);
  // It may use the name, or define one that was not found.
  if (const auto& file = project.unreadable(); file && (!subject || NeighboursMayUse(*subject))) {
    throw Refusal(Compose("{} may have this name too, but could not be searched: {}",
                          syntax::Printable(file->path), file->read_error));
  }
  if (!subject || !subject->spells_entity)
    throw Refusal("only a label or the variable of a `foreach` can be renamed");
  try {
    edit::RequireLabel(name);
  } catch (const edit::BadText& error) {
    RefuseWith("", error.diagnostics.front());
  }
  return Renamer(project, *subject, name).Run(OccurrencesOf(project, *subject, Reach::kFolder), format);
}

}  // namespace oxbow::ide::alloy
