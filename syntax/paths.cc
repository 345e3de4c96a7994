#include "syntax/paths.h"

#include <algorithm>
#include <vector>

#include "platform/runtime/runtime.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

bool StartsWithDrive(std::string_view path) {
  return path.size() >= 2 && IsAsciiLetter(path[0]) && path[1] == ':';
}

bool StartsWithServer(std::string_view path) {
  return path.size() > 2 && path.starts_with("//") && path[2] != '/';
}

// The names after the root, once each `.` and `..` has done its work.
std::vector<std::string_view> StepsOfPath(std::string_view path, std::string_view root) {
  std::vector<std::string_view> steps;
  for (const std::string_view step : SplitAt('/', path.substr(root.size()))) {
    if (step == ".." && !steps.empty() && steps.back() != "..") {
      steps.pop_back();
    } else if (!step.empty() && step != "." && (step != ".." || !root.ends_with('/'))) {
      steps.push_back(step);
    }
  }
  return steps;
}

}  // namespace

PathStyle SystemPathStyle() { return platform::HasWindowsPaths() ? PathStyle::kWindows : PathStyle::kPosix; }

std::string WithSlashes(std::string_view path, PathStyle style) {
  std::string slashed(path);
  if (style == PathStyle::kPosix) return slashed;
  std::ranges::replace(slashed, '\\', '/');
  // Programs put these before a long path.
  constexpr std::string_view kLong = "//?/";
  constexpr std::string_view kLongShare = "//?/UNC/";
  if (slashed.starts_with(kLongShare)) return slashed.replace(0, kLongShare.size(), "//");
  if (slashed.starts_with(kLong) && StartsWithDrive(slashed.substr(kLong.size())))
    slashed.erase(0, kLong.size());
  return slashed;
}

std::string_view RootOf(std::string_view path, PathStyle style) {
  if (style == PathStyle::kWindows && StartsWithDrive(path))
    return path.substr(0, path.substr(2).starts_with('/') ? 3 : 2);
  if (style == PathStyle::kWindows && StartsWithServer(path)) {
    const std::size_t server_end = std::min(path.find('/', 2), path.size());
    return path.substr(0, std::min(path.find('/', server_end + 1), path.size()) + 1);
  }
  return path.substr(0, path.starts_with('/') ? 1 : 0);
}

std::string PathFrom(std::string_view folder, std::string_view written, PathStyle style) {
  std::string path = WithSlashes(written, style);
  if (folder.empty() || !RootOf(path, style).empty()) return path;
  return WithLastSlash(WithSlashes(folder, style)) + path;
}

std::string TidyPath(std::string_view path, PathStyle style) {
  const std::string_view root = RootOf(path, style);
  const std::vector<std::string_view> steps = StepsOfPath(path, root);
  std::string tidy(root);
  if (steps.empty()) return tidy.empty() && !path.empty() ? "." : tidy;
  for (const std::string_view step : steps) tidy.append(step) += '/';
  if (steps.back() == ".." || !IsOneOf(FileNameOf(path), {"", ".", ".."})) tidy.pop_back();
  return tidy;
}

std::string RelativePath(std::string_view path, std::string_view folder, PathStyle style) {
  const std::string_view root = RootOf(path, style);
  const std::string_view folder_root = RootOf(folder, style);
  // A share may be named without its last slash.
  const bool is_same_share =
      StartsWithServer(root) && WithLastSlash(std::string(root)) == WithLastSlash(std::string(folder_root));
  if (root != folder_root && !is_same_share) return std::string(path);
  const std::vector<std::string_view> down = StepsOfPath(path, root);
  const std::vector<std::string_view> up = StepsOfPath(folder, folder_root);
  auto [next_down, next_up] = std::ranges::mismatch(down, up);
  std::string way;
  for (; next_up != up.end(); ++next_up) way += "../";
  for (; next_down != down.end(); ++next_down) way.append(*next_down) += '/';
  return way.empty() ? "." : way.substr(0, way.size() - 1);
}

std::string WithLastSlash(std::string path) {
  if (!path.ends_with('/')) path += '/';
  return path;
}

std::string WithoutLastSlash(std::string path, PathStyle style) {
  if (path.ends_with('/') && path.size() > RootOf(path, style).size()) path.pop_back();
  return path;
}

std::string UriReferenceOf(std::string_view path, PathStyle style) {
  const std::string_view root = RootOf(path, style);
  if (root.empty()) return PercentEncodedPath(path);
  if (root.starts_with('/')) return (root == "/" ? "file://" : "file:") + PercentEncodedPath(path);
  // Every reader takes a drive's colon as it is, and not all decode it.
  return "file:///" + std::string(root) + PercentEncodedPath(path.substr(root.size()));
}

}  // namespace oxbow::syntax
