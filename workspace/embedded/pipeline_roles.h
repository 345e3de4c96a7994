// Which fields of a YAML document hold Bloblang, for Benthos, Redpanda Connect and Bento.
#pragma once

#include <optional>
#include <string_view>

#include "workspace/embedded/yaml_roles.h"

namespace oxbow::workspace::embedded {

// A value that is Bloblang if its document turns out to be of the right kind.
struct PipelineField {
  enum class Clue : std::uint8_t {
    kKey,            // Such as `mapping`, wherever it stands.
    kComponent,      // Such as `query`, in `mongodb`.
    kInterpolation,  // `${!` in its text.
    kFileName,       // Such as `maps.blobl`, in any document.
  };

  Clue clue;
  bool is_marked = false;  // By `# oxbow: bloblang`, in any document.
  bool is_nested = false;  // Below `config` or `streams`.
  bool is_prose = false;   // A template's description.
  bool has_label = false;
};

// `is_literal` is for a `|` block.
std::optional<PipelineField> FindPipelineField(KeyPath path, std::string_view text, bool is_literal,
                                               bool is_marked);

// Whether a string that has no other role seems to be a whole pipeline, as in a ConfigMap.
bool MayBeInnerPipeline(KeyPath path, std::string_view text);

// Whether a document is a pipeline, which is known only once all of it has been seen.
class PipelineKind {
 public:
  void NoteCollection(KeyPath path);
  void NoteScalar(KeyPath path, std::string_view value);

  std::optional<Role> RoleOf(const PipelineField& field) const;

 private:
  void NoteTopKey(std::string_view key);
  bool is_template() const { return has_name_ && has_type_ && has_mapping_; }
  // One component with a label, or a list of processors, in a file of its own.
  bool is_bare_resource() const;

  bool has_section_ = false;  // At the top.
  bool has_section_in_config_ = false;
  bool has_streams_ = false;
  bool has_tests_ = false;
  bool has_lone_pipeline_ = false;  // CI servers have a `pipeline` too, but none with `processors`.

  bool has_name_ = false;
  bool has_type_ = false;
  bool has_mapping_ = false;

  bool has_label_ = false;
  bool names_component_ = false;
  bool reads_like_bloblang_ = false;
  int other_top_keys_ = 0;
};

}  // namespace oxbow::workspace::embedded
