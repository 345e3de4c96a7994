#include "catalog/collector.h"

#include <iterator>

namespace oxbow::catalog {
namespace {

// From 1.0 on. The last is that of `main`.
constexpr int kCollectorVersions[] = {96,  99,  102, 105, 108, 112, 116, 119, 122, 125,
                                      128, 134, 139, 142, 142, 147, 147, 147, 153, 158};

}  // namespace

int CollectorVersionOf(Release release) {
  std::size_t minor = 0;
  while (minor + 1 < std::size(kCollectorVersions) && Release::Minor(static_cast<int>(minor)) < release)
    ++minor;
  return kCollectorVersions[minor];
}

}  // namespace oxbow::catalog
