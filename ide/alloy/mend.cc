#include "ide/alloy/mend.h"

#include <algorithm>
#include <string>

#include "syntax/alloy/parse.h"
#include "syntax/alloy/views.h"
#include "syntax/limits.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeRef;
using syntax::alloy::Block;

// The parser keeps quiet about a second mistake on a line, so only a parse of its own clears a statement.
bool IsSoundAlone(std::string_view statement, syntax::Dialect dialect) {
  syntax::Diagnostics diagnostics;
  std::ignore = syntax::alloy::Parse(syntax::Source(statement).As(dialect), diagnostics);
  return diagnostics.empty();
}

class Mender {
 public:
  syntax::Source Run(NodeRef root) {
    dialect_ = root.tree().source().dialect();
    KeepStatements(root, syntax::kMaxSourceSize);
    return syntax::Source(text_).As(dialect_);
  }

 private:
  // Nothing is written from `limit` on, which leaves room for the line breaks and closers that follow.
  void KeepStatements(NodeRef parent, std::size_t limit) {
    for (const NodeRef statement : parent.children()) {
      const NodeRef next = statement.next_sibling();
      const std::size_t room = next ? std::min<std::size_t>(limit, next.range().start - 1) : limit;
      if (statement.Is(syntax::NodeKind::kError)) continue;
      // Trying nested blocks whole as well would take quadratic time.
      const bool try_whole = !Block::Fits(statement) || parent.Is(syntax::NodeKind::kFile);
      if (try_whole && statement.range().end <= room && IsSoundAlone(statement.text(), dialect_)) {
        Put(statement.range().start, statement.text());
      } else if (Block::Fits(statement)) {
        KeepBlock(Block(statement), room);
      }
    }
  }

  void KeepBlock(Block block, std::size_t limit) {
    const Block::Header header = block.header();
    if (!header.opener || header.opener.end() >= limit) return;
    const std::string_view spelling = header.first_part.TextThrough(header.opener);
    if (!IsSoundAlone(std::string(spelling) + '}', dialect_)) return;
    Put(header.first_part.start(), spelling);
    KeepStatements(block.node(), limit - 1);
    text_ += '}';
  }

  void Put(std::size_t offset, std::string_view piece) {
    text_.resize(offset, '\n');
    text_ += piece;
  }

  std::string text_;
  syntax::Dialect dialect_ = syntax::Dialect::kNone;
};

}  // namespace

syntax::Source Mend(const syntax::Tree& broken) { return Mender().Run(broken.root()); }

}  // namespace oxbow::ide::alloy
