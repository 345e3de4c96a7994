// Usage: write_manuals FOLDER VERSION
#include <cstdio>
#include <string>

#include "tools/package/manuals.h"

namespace {

bool Save(const std::string& path, const std::string& text) {
  std::FILE* file = std::fopen(path.c_str(), "w");
  const bool written = file != nullptr && std::fputs(text.c_str(), file) >= 0;
  if (file != nullptr && std::fclose(file) == 0 && written) return true;
  std::perror(path.c_str());
  return false;
}

}  // namespace

int main(int argc, char** argv) {
  namespace package = oxbow::package;
  if (argc != 3) return 2;
  const std::string folder = argv[1];
  const bool saved = Save(folder + "/oxbow.1", package::ManPage(argv[2])) &&
                     Save(folder + "/oxbow.bash", package::BashCompletions()) &&
                     Save(folder + "/_oxbow", package::ZshCompletions()) &&
                     Save(folder + "/oxbow.fish", package::FishCompletions());
  return saved ? 0 : 1;
}
