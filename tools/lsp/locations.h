// Places in any file, as the editor counts them.
#pragma once

#include <map>

#include "tools/lsp/open_files.h"

namespace oxbow::lsp {

Json RangeIn(const Text& text, syntax::Range range);

// A file other than the request's. An editor that loads it drops its byte order mark.
class OtherText {
 public:
  OtherText(const eval::SourceFile& file, bool is_open, Encoding encoding);
  Json RangeJson(syntax::Range range) const;

 private:
  std::uint32_t skipped_;
  Text text_;
};

// It finds the lines of each file once.
class Locator {
 public:
  Locator(const OpenFiles& files, Encoding encoding) : files_(files), encoding_(encoding) {}
  // `file` is whole, if it is a host.
  Json LocationJson(const eval::SourceFile& file, syntax::Range range);

 private:
  struct Known {
    std::string uri;
    OtherText text;
  };

  const OpenFiles& files_;
  Encoding encoding_;
  std::map<std::string, Known> by_path_;
};

}  // namespace oxbow::lsp
