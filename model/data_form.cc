#include "model/data_form.h"

#include <vector>

#include "model/module.h"
#include "syntax/quoting.h"

namespace oxbow::model {
namespace {

using syntax::AppendJsonString;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

void WriteFrame(NodeRef body, std::vector<NodeRef>& blocks, const WriteAttribute& write_attribute,
                std::string& out) {
  out += '{';
  if (const std::optional<Block> block = syntax::Cast<Block>(body)) {
    AppendJsonString(NameOf(*block), out += R"("name":)");
    if (const syntax::TokenRef label = block->header().label)
      AppendJsonString(syntax::Unquoted(label.text()), out += R"(,"label":)");
    out += ',';
    blocks.push_back(body);
  }
  out += R"("attributes":{)";
  for (const NodeRef statement : body.children()) {
    if (!Assignment::Fits(statement)) continue;
    AppendJsonString(Assignment(statement).name().text(), out += out.ends_with('{') ? "" : ",");
    out += ':';
    write_attribute(Assignment(statement), blocks);
  }
  out += R"(},"blocks":[)";
  for (const NodeRef statement : body.children()) {
    if (Block::Fits(statement))
      WriteFrame(statement, blocks, write_attribute, out += out.ends_with('[') ? "" : ",");
  }
  out += "]}";
  if (Block::Fits(body)) blocks.pop_back();
}

}  // namespace

void WriteDataForm(NodeRef body, const WriteAttribute& write_attribute, std::string& out) {
  std::vector<NodeRef> blocks;
  WriteFrame(body, blocks, write_attribute, out);
}

void WriteExpressionObject(std::string_view text, std::string& out) {
  AppendJsonString(kExpressionKey, out += '{');
  AppendJsonString(text, out += ':');
  out += '}';
}

}  // namespace oxbow::model
