// Answers an editor's questions about one text, which may be broken anywhere.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "check/options.h"
#include "ide/answers.h"
#include "printer/options.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::ide {

// Which files a search for a name's uses covers.
enum class Reach : bool { kFile, kFolder };

// A mapping of the workspace.
struct OtherMapping {
  eval::SourceFile file;  // With a `read_error`, it is a whole host whose mappings cannot all be found.
  check::bloblang::Place place;
  bool is_embedded = false;  // The path is then its host's.
};

// What a text is read against.
struct Surroundings {
  const eval::World& world;  // For imports. It must outlive the analysis.
  check::Options options;
  // The absolute path, if a file is there. A relative one starts at the working folder. Nothing is read.
  std::function<std::optional<std::string>(const std::string& path)> find_file;
  // All the mappings that may import another.
  std::function<std::vector<OtherMapping>()> read_mappings;
  // The other texts that may be of one config with it. Called once at most.
  std::function<std::vector<eval::SourceFile>()> read_neighbours;
  // Equal for the paths that lead to one file.
  std::function<std::string(const std::string& path)> identity_of;
  // All the Alloy files that may import it. May be empty.
  std::function<std::vector<eval::SourceFile>()> read_workspace;
  // The absolute paths of what a folder holds, with a slash after each folder. A relative one starts where
  // imports do. May be empty.
  std::function<std::vector<std::string>(const std::string& folder)> list_folder;
};

// An offset may be anywhere up to the text's size. It reads other files once, so make a new one when
// they may have changed. Not for use from several threads.
class Analysis {
 public:
  static std::unique_ptr<Analysis> Of(const eval::SourceFile& file, syntax::Language language,
                                      const Surroundings& surroundings);
  virtual ~Analysis() = default;

  virtual const syntax::Tree& tree() const = 0;

  virtual Completions Complete(std::uint32_t offset) const = 0;
  virtual std::optional<Hover> Describe(std::uint32_t offset) const = 0;
  virtual std::optional<CallHelp> DescribeCall(std::uint32_t offset) const = 0;
  virtual std::optional<Occurrence> Definition(std::uint32_t offset) const = 0;
  // The definition too, if it is within reach.
  virtual std::vector<Occurrence> Occurrences(std::uint32_t offset, Reach reach) const = 0;

  // The name that `Rename` would change, if there is one.
  virtual std::optional<syntax::Range> Renameable(std::uint32_t offset) const = 0;
  // A text that `format` left unchanged is formatted again. Throws `Refusal`.
  virtual std::vector<Rewrite> Rename(std::uint32_t offset, const std::string& name,
                                      const printer::Options& format) const = 0;

  // For actions.h, which checks the results. Those with one title are alternatives, the best first.
  virtual std::vector<Action> Remedies(const syntax::Diagnostic& finding,
                                       const printer::Options& format) const = 0;
  virtual std::vector<Action> Refactorings(syntax::Range /*lines*/,
                                           const printer::Options& /*format*/) const {
    return {};
  }
  // The insides of the strings that no title may quote.
  virtual std::vector<syntax::Range> SecretStrings() const { return {}; }

  virtual std::vector<Link> Links() const = 0;
  virtual std::vector<Symbol> Symbols() const = 0;
  // In order, and apart.
  virtual std::vector<Highlight> Highlights() const = 0;
};

}  // namespace oxbow::ide
