// Deals with what a transaction that was killed has left behind.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "workspace/discovery.h"

namespace oxbow::workspace {

// `folders` have journals. If `undoes`, their transactions are undone, and otherwise nothing is written.
// Gives a line for each thing to tell the user. Throws `FileError` if one cannot be undone, and keeps that
// journal.
std::vector<std::string> Recover(std::span<const std::string> folders, std::span<const Input> inputs,
                                 bool undoes);

}  // namespace oxbow::workspace
