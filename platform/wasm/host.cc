#include "platform/wasm/host.h"

#include "platform/runtime/wasm/imports.h"

namespace oxbow::platform {

OXBOW_IMPORT("addArgument") void HostAddArgument(const char* bytes, std::size_t size);
// The number of texts in the answer. For a failure it is -1, and the one text is the message.
OXBOW_IMPORT("ask") int HostAsk(const char* request, std::size_t size);
OXBOW_IMPORT("sizeOfAnswer") std::size_t HostSizeOfAnswer(int index);
OXBOW_IMPORT("copyAnswer") void HostCopyAnswer(int index, char* to);
// The number of bytes read, or -1 likewise. A negative offset is none.
OXBOW_IMPORT("read") int HostRead(Handle file, double offset, char* to, std::size_t size);

namespace {

std::string TextOfAnswer(int index) {
  std::string text(HostSizeOfAnswer(index), '\0');
  HostCopyAnswer(index, text.data());
  return text;
}

}  // namespace

std::vector<std::string> AskHost(std::string_view request, std::span<const std::string_view> arguments) {
  for (const std::string_view argument : arguments) HostAddArgument(argument.data(), argument.size());
  const int count = HostAsk(request.data(), request.size());
  if (count < 0) throw FileError(TextOfAnswer(0));
  std::vector<std::string> answer;
  answer.reserve(static_cast<std::size_t>(count));
  for (int index = 0; index < count; ++index) answer.push_back(TextOfAnswer(index));
  return answer;
}

std::optional<std::string> AskHostForOne(std::string_view request,
                                         std::initializer_list<std::string_view> arguments) {
  std::vector<std::string> answer = AskHost(request, arguments);
  return answer.empty() ? std::nullopt : std::optional(std::move(answer.front()));
}

void TellHost(std::string_view request, std::string_view argument) {
  HostAddArgument(argument.data(), argument.size());
  HostAsk(request.data(), request.size());
}

std::string_view ReadFromHost(Handle file, std::optional<std::size_t> offset, std::span<char> buffer) {
  const int got = HostRead(file, offset ? static_cast<double>(*offset) : -1, buffer.data(), buffer.size());
  if (got < 0) throw FileError(TextOfAnswer(0));
  return {buffer.data(), static_cast<std::size_t>(got)};
}

}  // namespace oxbow::platform
