// Requests to the JavaScript that runs the module. tools/npm/src/requests.ts answers them, by their names.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "platform/files.h"

namespace oxbow::platform {

// Numbers and flags go both ways as text. Throws `FileError`, in the host's words.
std::vector<std::string> AskHost(std::string_view request, std::span<const std::string_view> arguments);

inline std::vector<std::string> AskHost(std::string_view request,
                                        std::initializer_list<std::string_view> arguments = {}) {
  return AskHost(request, std::span(arguments));
}

// For an answer of one text, or none.
std::optional<std::string> AskHostForOne(std::string_view request,
                                         std::initializer_list<std::string_view> arguments = {});

// For a destructor, which has nobody to tell of a failure.
void TellHost(std::string_view request, std::string_view argument);

// From `offset`, or else from where the last read ended. Throws `FileError`.
std::string_view ReadFromHost(Handle file, std::optional<std::size_t> offset, std::span<char> buffer);

}  // namespace oxbow::platform
