// What even the layers that know no file need of the system. None of it reads or changes the world.
#pragma once

#include <cstddef>
#include <functional>

namespace oxbow::platform {

// Like `std::malloc`, but a large block gets huge pages where the system has them.
[[nodiscard]] void* Allocate(std::size_t bytes);

// Runs `work` on a new stack, waits for it, and passes on what it throws. False if there is no such stack.
[[nodiscard]] bool RunOnStack(std::size_t stack_size, const std::function<void()>& work);

// Whether paths may have drives, shares and `\`.
bool HasWindowsPaths();

}  // namespace oxbow::platform
