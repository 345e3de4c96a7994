// Writes Alloy tokens to a page, each with the comments that are due before it.
//
// As in `alloy fmt`, a comment stops in front of a *firm* token, but slides past the *loose* ones:
// `=`, `,`, parentheses, and `.name`. Where comments are written, their source lines decide the white
// space, not the gap that the layout asked for. docs/formatting.md has examples.
#pragma once

#include <cstdint>
#include <span>

#include "printer/page.h"
#include "syntax/tree.h"

namespace oxbow::printer::alloy {

enum class Comments : std::uint8_t {
  kSlide,          // As in `alloy fmt`: a comment that loose tokens catch up with stops there, for this pass.
  kSlideToTheEnd,  // Past every loose token.
  kStayPut,
};

// Where a token goes.
struct Place {
  constexpr Place(Gap before, int at) : gap(before), level(at), comment_level(at) {}
  constexpr Place(Gap before, int at, int comments_at, bool ends_run = false)
      : gap(before), comment_ends_run(ends_run), level(at), comment_level(comments_at) {}

  Gap gap;
  bool comment_ends_run = false;  // A comment on a line of its own is followed by a hard break.
  int level;
  int comment_level;  // For comments on lines of their own.
};

template <typename Medium>
class TokenWriter {
 public:
  TokenWriter(const syntax::Tree& tree, Page<Medium>& page, Comments comments);

  [[gnu::always_inline]] void Firm(syntax::TokenRef token, Place place) {
    Approach(token, place);
    if (token.plain()) [[likely]] {
      page_.WritePlain(token.text());
    } else {
      WriteLiteral(token);
    }
  }

  [[gnu::always_inline]] void Loose(syntax::TokenRef token, Place place) {
    if (reach_ >= next_comment_start_ || stay_put_) [[unlikely]] {
      LooseNearComment(token, place);
      return;
    }
    page_.Write(place.gap, place.level);
    Continue(token);
  }

  // `name`, which is firm, and the `=` after it.
  [[gnu::always_inline]] void NameAndEquals(syntax::TokenRef name, syntax::TokenRef equals, Place place) {
    if (HasCommentBefore(equals) || !name.plain() || stay_put_) [[unlikely]] {
      Firm(name, place);
      Loose(equals, {Gap::kStop, place.level});
      return;
    }
    Approach(name, place);
    page_.WritePlain(name.text());
    page_.Write(Gap::kStop, place.level);
    page_.Put('=');
    ++reach_;
  }

  // `a.b.c`, in one copy. False, with nothing written, unless its tokens are plain and touch.
  [[gnu::always_inline]] bool TryDottedName(syntax::TokenRef first, syntax::TokenRef last, Place place) {
    for (syntax::TokenRef token = first; token != last; token = token.next()) {
      if (!token.plain() || token.end() != token.next().start()) return false;
    }
    if (!last.plain()) return false;
    Approach(first, place);
    page_.WritePlain(first.TextThrough(last));
    reach_ = last.end();
    return true;
  }

  // A later part of a block's dotted name, which counts as one token.
  void NamePart(syntax::TokenRef token, int level) {
    if (stay_put_) {
      Firm(token, {Gap::kNone, level});
    } else {
      Continue(token);
    }
  }

  // A trailing comma that the source lacks.
  void AddComma(int level);

  // A raw string, written with `"` quotes.
  void Requoted(syntax::TokenRef key, Place place);

  // Writes the comments through `off`, then copies what follows it up to the offset `end`.
  void Verbatim(const syntax::Comment& off, syntax::TokenRef first, std::uint32_t end, int level);

  // Writes the comments that remain.
  void Finish(syntax::TokenRef end_of_file);

  // Whether an unwritten comment starts before `token`.
  bool HasCommentBefore(syntax::TokenRef token) const { return next_comment_start_ < token.start(); }

 private:
  [[gnu::always_inline]] void Approach(syntax::TokenRef token, Place place) {
    if (HasCommentBefore(token)) [[unlikely]] {
      WriteGapWithComments(CountBefore(token.start()), token.line(), place);
    } else {
      page_.Write(place.gap, place.level);
    }
    reach_ = token.end();
    line_ = token.line();
  }

  [[gnu::always_inline]] void Continue(syntax::TokenRef token) {
    if (token.plain()) [[likely]] {
      page_.WritePlain(token.text());
    } else {
      page_.WriteUnbroken(token.text());
    }
    reach_ += token.range().size();
  }

  struct Written {
    std::uint32_t end_line;
    bool any_on_own_line;
  };

  void WriteLiteral(syntax::TokenRef token);
  void LooseNearComment(syntax::TokenRef token, Place place);
  void ApproachLoose(Place place);
  void WriteGapWithComments(std::size_t count, std::uint32_t token_line, Place place);
  Written WriteComments(std::size_t count, std::uint32_t token_line, int level);
  void WriteCommentText(std::string_view text);
  std::size_t CountBefore(std::uint32_t offset) const;
  void Drop(std::size_t count);

  const syntax::Tree& tree_;
  Page<Medium>& page_;
  bool stay_put_;
  bool slide_to_the_end_;
  std::span<const syntax::Comment> unwritten_;
  std::uint32_t next_comment_start_ = 0;
  // Loose tokens are taken to follow the last firm one with no gap. This is where they would end.
  std::uint32_t reach_ = 0;
  std::uint32_t line_ = 0;  // Where the last firm token ended; 0 before the first.
};

}  // namespace oxbow::printer::alloy
