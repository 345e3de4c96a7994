#include "workspace/template_files.h"

#include <algorithm>

#include "platform/files.h"
#include "syntax/strings.h"
#include "syntax/templates/recognition.h"
#include "syntax/unicode.h"
#include "workspace/read.h"
#include "workspace/recognition.h"

namespace oxbow::workspace {

bool IsTemplateOfAlloy(const std::string& path) {
  const std::optional<std::string_view> rendered = syntax::templates::RenderedName(syntax::FileNameOf(path));
  if (!rendered) return false;
  if (syntax::HasWord(".alloy .river .rvr", syntax::ExtensionOf(*rendered))) return true;
  std::string words = syntax::InLowerCase(*rendered);
  std::ranges::replace_if(words, std::not_fn(syntax::IsAsciiLetter), ' ');
  try {
    return (words.find("alloy") != std::string::npos || syntax::HasWord(words, "river")) &&
           StartsWithComponent(ReadFile(path).text());
  } catch (const FileError&) {
    return false;
  }
}

bool HasTemplateBeside(const std::string& path) {
  const std::string folder = syntax::FolderPart(path);
  bool found = false;
  try {
    platform::ListFolder(folder.empty() ? "./" : folder, [&](std::string_view name,
                                                             platform::FileType /*unused*/) {
      found = found || (name != syntax::FileNameOf(path) && IsTemplateOfAlloy(folder + std::string(name)));
    });
    return found;
  } catch (const FileError&) {
    return false;
  }
}

}  // namespace oxbow::workspace
