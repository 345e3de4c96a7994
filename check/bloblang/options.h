// What a check assumes of a mapping.
#pragma once

#include "eval/bloblang/vocabulary.h"

namespace oxbow::check::bloblang {

// Where a text stands, as far as that decides how it is read. The default is a file of its own.
struct Place {
  bool operator==(const Place&) const = default;

  bool in_pipeline = false;      // `${NAME}` is filled in, and imports start at the working folder.
  bool is_interpolated = false;  // It is not a mapping, but text with `${! expression }` in it.
  bool is_mounted = false;       // As from a ConfigMap: the files that it names are not here.
  bool has_label = false;        // `$label` is set, as in a template's `metrics_mapping`.
};

struct Options {
  bool operator==(const Options&) const = default;

  eval::bloblang::Vocabulary vocabulary;
  Place place;
};

}  // namespace oxbow::check::bloblang
