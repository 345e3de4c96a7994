#include "printer/bloblang/token_writer.h"

#include <algorithm>

#include "printer/bloblang/equivalence.h"

namespace oxbow::printer::bloblang {

TokenWriter::TokenWriter(const syntax::Tree& tree, Page<Printout>& page)
    : tree_(tree), page_(page), token_(tree.root().first_token()), comments_(tree.comments()) {}

void TokenWriter::Write(Spacing spacing, int level) {
  const bool is_closer = spacing == Spacing::kCloserLine;
  const bool after_opener =
      spacing == Spacing::kFirstLine || (is_closer && IsOpener(token_.previous().kind()));
  const std::uint32_t line_before = line_;
  const bool commented = WriteComments(token_.start(), after_opener, is_closer ? level + 1 : level);
  if (commented || spacing >= Spacing::kFirstLine) {
    const bool keeps_blank = !is_closer && !(after_opener && line_ == line_before);
    StartLine(keeps_blank && token_.line() > line_ + 1, level);
  } else if (spacing == Spacing::kSpace && !forbids_space_) {
    page_.Put(' ');
  }
  WriteToken();
}

void TokenWriter::WriteLastComments() { WriteComments(token_.start(), false, 0); }

void TokenWriter::WriteSpaceAndBreak(int level) {
  if (has_comment()) {
    line_ = comments_.front().line;  // So that it follows on this line.
  } else {
    page_.Put(' ');
    StartLine(false, level);
  }
}

void TokenWriter::WriteUntouched(const Untouched& region, Spacing spacing, int level) {
  WriteComments(region.off->range.end, spacing == Spacing::kFirstLine, level);
  const std::string_view text = tree_.source().text();
  std::uint32_t at = region.off->range.end;
  while (token_ <= region.last_statement.last_token()) {
    WriteGap(text.substr(at, token_.start() - at));
    at = token_.end();
    WriteToken();
  }
  WriteGap(text.substr(at, region.end - at));
  for (; !comments_.empty() && comments_.front().range.start < region.end; comments_ = comments_.subspan(1)) {
    line_ = std::max(line_, comments_.front().line);
  }
}

bool TokenWriter::WriteComments(std::uint32_t end, bool after_opener, int level) {
  bool wrote = false;
  for (; !comments_.empty() && comments_.front().range.start < end; comments_ = comments_.subspan(1)) {
    const syntax::Comment& comment = comments_.front();
    if (comment.line > line_) {
      StartLine(!after_opener && comment.line > line_ + 1, level);
      after_opener = false;
    } else if (!forbids_space_) {
      page_.Put(' ');
    }
    page_.WriteUnbroken(KeptText(tree_, comment));
    line_ = comment.line;
    wrote = true;
  }
  return wrote;
}

void TokenWriter::StartLine(bool blank, int level) {
  if (line_ > 0) page_.Write(blank ? Gap::kBlankLine : Gap::kHardBreak, level);
  level_ = level;
}

// As it is, but with the page's line ends.
void TokenWriter::WriteGap(std::string_view gap) {
  for (std::size_t line_feed = 0; (line_feed = gap.find('\n')) != std::string_view::npos;) {
    const std::string_view line = gap.substr(0, line_feed);
    page_.WriteUnbroken(line.substr(0, line.find_last_not_of('\r') + 1));
    page_.Write(Gap::kHardBreak, 0);
    gap.remove_prefix(line_feed + 1);
  }
  page_.WriteUnbroken(gap);
}

void TokenWriter::WriteToken() {
  token_.plain() ? page_.WritePlain(token_.text()) : page_.WriteLiteral(token_.text());
  line_ = token_.end_line();
  token_ = token_.next();
  forbids_space_ = false;
}

}  // namespace oxbow::printer::bloblang
