// Which files are templates of Alloy.
#pragma once

#include <string>

namespace oxbow::workspace {

// Whether a walk takes it: its name must say both. `config.alloy.j2` is enough. `alloy.conf.j2` must also
// start with a component, as `alloy.service.j2` does not.
bool IsTemplateOfAlloy(const std::string& path);

// Whether another is in its folder. They may be rendered into one config, so each is a fragment.
bool HasTemplateBeside(const std::string& path);

}  // namespace oxbow::workspace
