// What the package says about the commands, written from the table that `--help` reads.
#pragma once

#include <string>
#include <string_view>

namespace oxbow::package {

std::string ManPage(std::string_view version);
std::string BashCompletions();
std::string ZshCompletions();
std::string FishCompletions();

}  // namespace oxbow::package
