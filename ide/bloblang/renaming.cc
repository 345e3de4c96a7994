#include "ide/bloblang/renaming.h"

#include <algorithm>

#include "ide/cursor.h"
#include "syntax/bloblang/views.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::ide::bloblang {
namespace {

using syntax::Cite;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::bloblang::Call;
using syntax::bloblang::Decode;

// The first call below `parent` that is given a name which is not written out. A map's variables are its own.
NodeRef FindComputedName(const MappingFile& file, NodeRef parent, Role role) {
  for (const NodeRef node : parent.children()) {
    if (role == Role::kVariable && node.Is(NodeKind::kMap)) continue;
    if (const auto call = syntax::Cast<Call>(node); call && RoleNamedBy(*call) == role) {
      const syntax::TokenRef literal = FirstStringOf(*call);
      if (!literal || file.HasVariable(literal.range())) return node;
    }
    if (const NodeRef found = FindComputedName(file, node, role)) return found;
  }
  return {};
}

class NameChange {
 public:
  NameChange(const Programs& programs, const Mention& subject, const std::string& name)
      : programs_(programs),
        own_(programs.own()),
        subject_(subject),
        old_(Decode(subject.token)),
        new_(name) {}

  std::vector<Rewrite> Run(const printer::Options& format) const {
    if (new_ == old_) return {};
    const Files files = subject_.role == Role::kLabel ? programs_.Sharing(old_) : Files{&own_};
    for (const MappingFile* file : files) {
      if (const syntax::Diagnostic* error = file->syntax_error())
        Refuse(*file, "a syntax error must be fixed first: " + error->message);
    }
    if (subject_.role == Role::kLabel) {
      RequireFreeMap(files);
    } else {
      subject_.role == Role::kVariable ? RequireFreeVariable() : RequireFreeParameter();
    }
    std::vector<Rewrite> rewrites;
    for (const MappingFile* file : files) {
      std::vector<syntax::TextEdit> edits;
      for (const Mention& mention : file->mentions()) {
        if (AreOneName(mention, subject_)) edits.push_back({mention.range, new_});
      }
      if (edits.empty()) continue;
      const std::optional<syntax::Source> text = file->Edited(std::move(edits), format);
      if (!text) Refuse(*file, Compose("with {}, the mapping would be read in another way", Cite(new_)));
      rewrites.push_back({file->file(), *text});
    }
    return rewrites;
  }

 private:
  // It names no line, as those of an embedded mapping are not its host's.
  [[noreturn]] void Refuse(const MappingFile& file, const std::string& why) const {
    throw Refusal(&file == &own_ ? why : Compose("{}: {}", syntax::Printable(file.file().path), why));
  }

  void RequireWrittenNames(const MappingFile& file, NodeRef scope) const {
    if (const NodeRef call = FindComputedName(file, scope, subject_.role)) {
      Refuse(file, Compose("{} computes a name, which may be {}",
                           Cite(file.file().source.Slice(call.range())), Cite(old_)));
    }
  }

  void RequireFreeMap(const Files& files) const {
    for (const MappingFile* file : files) {
      for (const Import& import : programs_.ImportsOf(*file)) {
        if (import.file == nullptr) {
          Refuse(*file, Compose("{} may have this map too, but cannot be read",
                                Cite(file->file().source.Slice(ContentOf(import.path)))));
        }
      }
      const std::vector<Occurrence> rivals = OccurrencesOfMap(new_, {file});
      if (std::ranges::any_of(rivals, &Occurrence::defines))
        Refuse(*file, Compose("there is already a map {}", Cite(new_)));
      if (!rivals.empty()) Refuse(*file, Compose("an `apply` of {} would come to mean this map", Cite(new_)));
      RequireWrittenNames(*file, file->tree().root());
    }
    if (std::ranges::none_of(OccurrencesOfMap(old_, files), &Occurrence::defines))
      throw Refusal(Compose("the map {} is not defined in any file that was found", Cite(old_)));
    for (const eval::SourceFile& host : programs_.unsearched()) {
      const auto holds = [&](std::string_view word) {
        return host.source.text().find(word) != std::string_view::npos;
      };
      const auto is_named = [&](const MappingFile* file) {
        return holds(syntax::FileNameOf(file->file().path));
      };
      if (holds(old_) && std::ranges::any_of(files, is_named)) {
        throw Refusal(Compose("{} may have this map too, but could not be searched: {}",
                              syntax::Printable(host.path), host.read_error));
      }
    }
  }

  void RequireFreeVariable() const {
    bool is_set = false;
    for (const Mention& mention : own_.mentions()) {
      if (mention.role != Role::kVariable || mention.scope != subject_.scope) continue;
      if (Decode(mention.token) == new_) throw Refusal(Compose("there is already a variable {}", Cite(new_)));
      is_set = is_set || (mention.defines && AreOneName(mention, subject_));
    }
    if (!is_set) throw Refusal(Compose("no `let` here sets {}", Cite(old_)));
    if (own_.place().has_label && subject_.scope.Is(NodeKind::kFile) && (old_ == "label" || new_ == "label"))
      throw Refusal("the template sets `$label` for this mapping");
    RequireWrittenNames(own_, subject_.scope);
  }

  // A bare word in the lambda would come to mean the parameter, and two nested lambdas cannot share a name.
  void RequireFreeParameter() const {
    if (syntax::bloblang::StartsLikeLiteral(new_) || syntax::HasWord("this root _ if else match", new_))
      throw Refusal(Compose("a parameter cannot be called {}", Cite(new_)));
    const syntax::Range lambda = subject_.scope.range();
    for (const Mention& mention : own_.mentions()) {
      if (mention.token.text() != new_) continue;
      const bool is_inside = Touches(lambda, mention.range.end);
      if (mention.role == Role::kParameter && mention.defines &&
          (is_inside || Touches(mention.scope.range(), lambda.end)))
        throw Refusal(Compose("a lambda inside or around this one already has a parameter {}", Cite(new_)));
      if (is_inside && mention.role == Role::kField && !mention.token.previous().Is(syntax::TokenKind::kDot))
        throw Refusal(
            Compose("this lambda reads the field {0}, which would come to mean the parameter", Cite(new_)));
    }
  }

  const Programs& programs_;
  const MappingFile& own_;
  const Mention& subject_;
  std::string old_;
  const std::string& new_;
};

}  // namespace

bool IsRenameable(const Mention& mention) { return mention.role == Role::kLabel || mention.scope; }

std::vector<Rewrite> RenameName(const Programs& programs, const Mention* subject, const std::string& name,
                                const printer::Options& format) {
  if (subject == nullptr || !IsRenameable(*subject) || programs.own().HasVariable(subject->range))
    throw Refusal("only a map, a variable or a lambda's parameter can be renamed");
  // Some editors put the word under the cursor in the prompt, with its `$`.
  const std::string bare = name.substr(subject->role == Role::kVariable && name.starts_with('$') ? 1 : 0);
  if (!syntax::bloblang::IsName(bare))
    throw Refusal(Compose("{} is not a name: use ASCII letters, digits and `_`", Cite(name)));
  return NameChange(programs, *subject, bare).Run(format);
}

}  // namespace oxbow::ide::bloblang
