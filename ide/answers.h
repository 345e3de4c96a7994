// What an editor may be told about a text. Ranges count bytes, and nothing here belongs to a protocol.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "eval/world.h"
#include "syntax/source.h"

namespace oxbow::ide {

// What a piece of text is to the language.
enum class Role : std::uint8_t {
  kNamespace,
  kComponent,
  kBlock,
  kLabel,
  kAttribute,
  kField,
  kParameter,
  kVariable,
  kFunction,
  kMethod,
  kKeyword,
  kString,
  kNumber,
  kOperator,
  kComment,
};

// Any part may be empty.
struct Description {
  std::string declaration;  // Code, which may quote the user.
  std::string summary;      // Markdown, which never quotes the user.
  std::string value;        // Code, which may quote the user, but never a secret.
  std::string link;
};

struct Hover {
  syntax::Range range;
  Description description;
};

// Text to insert. Its later lines are relative to the first, with a tab for each level.
struct Snippet {
  Snippet& Write(std::string_view more) {
    text += more;
    return *this;
  }
  Snippet& Blank(std::string_view suggestion = {}) {
    blanks.push_back(syntax::Range::At(text.size(), suggestion.size()));
    return Write(suggestion);
  }

  std::string text;
  std::vector<syntax::Range> blanks;  // What the user is to fill in, in order.
};

struct Completion {
  enum class Rank : std::uint8_t { kLikely, kPossible, kUnlikely };

  std::string label;
  Role role;
  Snippet snippet;  // If empty, the label is inserted.
  std::string detail;
  Description description;
  Rank rank = Rank::kPossible;
  bool deprecated = false;
};

struct Completions {
  syntax::Range replaced;  // On one line, and around the cursor.
  std::vector<Completion> items;
};

// A name, here or in another file.
struct Occurrence {
  eval::SourceFile file;
  syntax::Range range;
  bool defines = false;
};

struct Rewrite {
  eval::SourceFile file;
  syntax::Source new_text;
};

// A change that the user may choose.
struct Action {
  std::string title;  // It never quotes a secret.
  syntax::Source new_text;
};

// The call that is being written.
struct CallHelp {
  Description description;                // Its `declaration` is the signature, in ASCII.
  std::vector<syntax::Range> parameters;  // In the signature.
  std::size_t active = 0;                 // Past the last, if the cursor's argument has no parameter.
};

// Text that names a file which exists, or a page.
struct Link {
  syntax::Range range;
  std::string target;  // An absolute path, or a URL.
  bool is_url = false;
};

// Says why a change cannot be made safely.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Symbol {
  std::string name;
  Role role;
  syntax::Range range;
  syntax::Range name_range;
  std::vector<Symbol> children;
};

struct Highlight {
  syntax::Range range;
  Role role;
  bool defines = false;
  bool deprecated = false;
  bool from_library = false;
};

}  // namespace oxbow::ide
