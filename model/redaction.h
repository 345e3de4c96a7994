// The text of a config, with its secrets left out.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/secrets.h"

namespace oxbow::model {

// `text` without what looks like a credential, such as the password of a URL.
std::string WithoutCredentials(std::string_view text);

class Redaction {
 public:
  // `config` must have parsed.
  Redaction(const Config& config, const Catalog& catalog) : secrets_(config, catalog) {}

  // The node's text, in which each secret string holds `(secret)`.
  std::string TextOf(syntax::NodeRef node) const;

  const Secrets& secrets() const { return secrets_; }

 private:
  void Collect(syntax::NodeRef node, std::vector<syntax::Range>& hidden) const;

  Secrets secrets_;
};

}  // namespace oxbow::model
