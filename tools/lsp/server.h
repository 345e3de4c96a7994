// The language server, as a function from the bytes that an editor sends to those that it gets back.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "tools/lsp/capabilities.h"
#include "tools/lsp/framing.h"
#include "tools/lsp/open_files.h"

namespace oxbow::lsp {

class Server {
 public:
  using Sender = std::function<void(std::string_view bytes)>;

  // `disk` must outlive it. `send` gets one whole message at a time.
  Server(const Disk& disk, Sender send) : files_(disk), send_(std::move(send)) {}

  // Accepts any bytes, and answers the messages that they complete. Then it checks the files that have
  // changed, so edits that arrive together are checked once.
  void Receive(std::string_view bytes);

  // Only the editor's `exit` brings this about.
  bool has_exited() const { return has_exited_; }
  // Whether the editor asked it to shut down, as it should before it leaves.
  bool is_shut_down() const { return phase_ == Phase::kShutDown; }

 private:
  enum class Phase : std::uint8_t { kNew, kRunning, kShutDown };

  void Handle(std::string_view body);
  Json Answer(std::string_view method, const Json& params);
  void Heed(std::string_view method, const Json& params);

  void Open(const Json& document);
  void Change(OpenFile& file, const Json& params);
  void Close(const OpenFile& file);
  void ChangeFolders(const Json& added, const Json& removed);
  void CheckChangedFiles();
  void Check(const OpenFile& file);

  void Respond(const Json& id, std::string_view key, const Json& outcome);
  void Send(std::string_view method, Json params, Json id = {});
  void Publish(const OpenFile& file, Json diagnostics);

  FrameReader reader_;
  Client client_;
  OpenFiles files_;
  Sender send_;
  Phase phase_ = Phase::kNew;
  bool has_exited_ = false;
};

}  // namespace oxbow::lsp
