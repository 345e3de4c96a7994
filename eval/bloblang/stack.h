// More stack, for deep recursion.
#pragma once

#include <functional>

namespace oxbow::eval::bloblang {

// Runs `work` on a new stack of 32 MiB, waits for it, and passes on what it throws.
void RunOnNewStack(const std::function<void()>& work);

}  // namespace oxbow::eval::bloblang
