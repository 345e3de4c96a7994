// One function for each stage, and what they share.
#pragma once

#include <string>

#include "trace/settings.h"
#include "trace/stage.h"

namespace oxbow::trace::stages {

using Maker = Stage(const Settings&);

Maker Json, Logfmt, Regex, Pattern;                                                      // extracting.cc
Maker EventLogMessage, WindowsEvent;                                                     // events.cc
Maker Replace, Template, Output, Pack, Truncate, Decolorize;                             // rewriting.cc
Maker Luhn;                                                                              // luhn.cc
Maker SetLabels, StaticLabels, LabelDrop, LabelKeep, SetMetadata, MetadataDrop, Tenant;  // labelling.cc
Maker Match, Drop, Sampling, Limit;                                                      // choosing.cc
Maker Cri, Docker, Multiline, SplitJson;                                                 // framing.cc
Maker SetTimestamp;                                                                      // timestamp.cc

// The extracted text of `source`, or the line if that is empty. Null, with a note, if there is none.
const std::string* InputOf(const Entry& entry, const std::string& source, Turn& turn);

// "the line", or the key in backticks.
std::string NameOfInput(const std::string& source);

}  // namespace oxbow::trace::stages
