// Checks texts that are only part of a config: templates that others complete, and the inside of a component.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "check/check.h"

namespace oxbow::check::alloy {

// Whether one is a template that may be rendered with components that it does not spell out.
bool HasOpenTemplate(std::span<const eval::SourceFile> files);

// `file` holds some of the statements of a `component`. `check` gets it with the rest of that block around
// it.
Findings CheckPartOfBody(const eval::SourceFile& file, std::string_view component,
                         const catalog::Catalog& catalog,
                         const std::function<Findings(const eval::SourceFile&)>& check);

}  // namespace oxbow::check::alloy
