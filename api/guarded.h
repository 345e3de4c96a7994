// Keeps the inner layers' exceptions from leaving the library.
#pragma once

#include <string>

#include "api/problems.h"
#include "api/value_access.h"
#include "edit/bad_text.h"
#include "workspace/folders.h"
#include "workspace/read.h"

namespace oxbow {

// Runs `operation`, turning each of the inner layers' exceptions into an `Error`.
template <typename Operation>
auto Guarded(const std::string& path, Operation operation) {
  try {
    return Publicly(operation);
  } catch (const edit::BadText& error) {
    ThrowIfError(error.diagnostics, error.name, error.source);
    throw;
  } catch (const workspace::SettingsError& error) {
    ThrowIfError(error.diagnostics, error.path, error.source);
    throw;
  } catch (const workspace::FileError& error) {
    throw Error(path + ": " + error.what(), {"file", error.what(), {}});
  }
}

}  // namespace oxbow
