// The frame of the data form, which `convert` and `eval --json` fill with different values.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "model/vocabulary.h"
#include "syntax/alloy/views.h"

namespace oxbow::model {

inline constexpr std::string_view kExpressionKey = "$expr";

// Appends an attribute's value. `blocks` are those around it, outermost first.
using WriteAttribute =
    std::function<void(syntax::alloy::Assignment, std::span<const syntax::NodeRef> blocks)>;

// Appends the file or the block, on one line.
void WriteDataForm(syntax::NodeRef body, const WriteAttribute& write_attribute, std::string& out);

// Appends `{"$expr": text}`.
void WriteExpressionObject(std::string_view text, std::string& out);

}  // namespace oxbow::model
