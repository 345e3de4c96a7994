#include "syntax/paths.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <vector>

namespace oxbow::syntax {
namespace {

constexpr PathStyle kOnWindows = PathStyle::kWindows;
constexpr PathStyle kOnPosix = PathStyle::kPosix;

std::vector<std::string> ShortPaths() {
  std::vector<std::string> paths = {""};
  for (std::size_t index = 0; paths[index].size() < 7; ++index) {
    for (const char byte : {'a', '.', '/'}) paths.push_back(paths[index] + byte);
  }
  // The standard library keeps a root of several slashes.
  std::erase_if(paths, [](const std::string& path) { return path.starts_with("//"); });
  return paths;
}

TEST(Paths, AgreeWithTheStandardLibraryOnPosix) {
  for (const std::string& text : ShortPaths()) {
    const std::filesystem::path path = text;
    EXPECT_EQ(TidyPath(text, kOnPosix), path.lexically_normal().string()) << text;
    EXPECT_EQ(PathFrom("/x/a", text, kOnPosix), ("/x/a" / path).string()) << text;
    if (!path.is_absolute()) continue;
    const std::string way = path.lexically_normal().lexically_relative("/a/b").string();
    EXPECT_EQ(RelativePath(text, "/a/b/", kOnPosix), WithoutLastSlash(way, kOnPosix)) << text;
  }
}

TEST(Paths, HaveNoDrivesOnPosix) {
  EXPECT_EQ(PathFrom("a", "C:\\b", kOnPosix), "a/C:\\b");
  EXPECT_EQ(TidyPath("//server/share/../a", kOnPosix), "/server/a");
  EXPECT_EQ(UriReferenceOf("C:/a", kOnPosix), "C%3A/a");
}

TEST(Paths, HaveDrivesAndSharesOnWindows) {
  for (const auto& [path, root] : std::map<std::string, std::string>{{"C:/a", "C:/"},
                                                                     {"c:a", "c:"},
                                                                     {"/a", "/"},
                                                                     {"ab:/", ""},
                                                                     {"//host/share/a", "//host/share/"},
                                                                     {"//host/share", "//host/share"},
                                                                     {"//host", "//host"}}) {
    EXPECT_EQ(RootOf(path, kOnWindows), root);
  }
  EXPECT_EQ(TidyPath("C:/a/../../b", kOnWindows), "C:/b");
  EXPECT_EQ(TidyPath("//host/share/../b", kOnWindows), "//host/share/b");
  EXPECT_EQ(WithoutLastSlash("C:/", kOnWindows), "C:/");
  EXPECT_EQ(RelativePath("C:/a/b", "C:/a/c/", kOnWindows), "../b");
  EXPECT_EQ(RelativePath("//host/share/a", "//host/share", kOnWindows), "a");
  EXPECT_EQ(RelativePath("D:/a/b", "C:/a/", kOnWindows), "D:/a/b");
}

TEST(Paths, TakeBackslashesOnWindows) {
  EXPECT_EQ(PathFrom("C:/a", "..\\b\\c", kOnWindows), "C:/a/../b/c");
  EXPECT_EQ(PathFrom("C:/a", "D:\\b", kOnWindows), "D:/b");
  EXPECT_EQ(WithSlashes(R"(\\?\C:\a)", kOnWindows), "C:/a");
  EXPECT_EQ(WithSlashes(R"(\\?\UNC\host\share\a)", kOnWindows), "//host/share/a");
}

TEST(Paths, BecomeUrisOnWindows) {
  EXPECT_EQ(UriReferenceOf("C:/a b", kOnWindows), "file:///C:/a%20b");
  EXPECT_EQ(UriReferenceOf("//host/share/a", kOnWindows), "file://host/share/a");
  EXPECT_EQ(UriReferenceOf("a/b", kOnWindows), "a/b");
}

}  // namespace
}  // namespace oxbow::syntax
