// Samples and their ends as JSON. docs/pipelines.md lists the fields.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "trace/sample.h"
#include "trace/secret_texts.h"
#include "trace/tracer.h"

namespace oxbow::trace {

// One object. Nothing if it is not a sample, and then `why` says what is wrong.
std::optional<Sample> ParseSample(std::string_view json, std::string& why);

// One object, on one line.
void AppendEndAsJson(const End& end, const SecretTexts& secrets, std::string& out,
                     Tracer::Detail detail = Tracer::Detail::kEnds);

}  // namespace oxbow::trace
