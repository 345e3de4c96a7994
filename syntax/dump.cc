#include "syntax/dump.h"

#include <string>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/walk.h"

namespace oxbow::syntax {
namespace {

class Dumper : public TreeVisitor {
 public:
  Dumper(const Tree& tree, const DumpSink& sink) : tree_(tree), sink_(sink) {}

  void Run(std::string_view ending) {
    Walk(tree_, *this);
    sink_(pending_.append(ending));
  }

 protected:
  std::string_view Text(Range range) const { return tree_.source().Slice(range); }

  std::string& Out() {
    if (pending_.size() >= kPieceSize) {
      sink_(pending_);
      pending_.clear();
    }
    return pending_;
  }

 private:
  static constexpr std::size_t kPieceSize = 1 << 16;

  const Tree& tree_;
  const DumpSink& sink_;
  std::string pending_;
};

class OutlineDumper final : public Dumper {
 public:
  using Dumper::Dumper;

  void Enter(NodeKind kind, Range range) override {
    Head(NameOf(kind), range) += '\n';
    ++depth_;
  }
  void Leave() override { --depth_; }
  void Leaf(std::string_view kind, Range range) override {
    std::string quoted;
    AppendJsonString(Text(range), quoted);
    Head(kind, range).append(" ").append(Printable(quoted)) += '\n';
  }

 private:
  std::string& Head(std::string_view kind, Range range) {
    std::string& out = Out().append(2 * depth_, ' ');
    out += Compose("{} {}..{}", kind, range.start, range.end);
    return out;
  }

  std::size_t depth_ = 0;
};

class JsonDumper final : public Dumper {
 public:
  using Dumper::Dumper;

  void Enter(NodeKind kind, Range range) override {
    Head(NameOf(kind), range) += R"("children":[)";
    separator_ = "";
  }
  void Leave() override {
    Out() += "]}";
    separator_ = ",";
  }
  void Leaf(std::string_view kind, Range range) override {
    std::string& out = Head(kind, range) += R"("text":)";
    AppendJsonString(Text(range), out);
    out += '}';
    separator_ = ",";
  }

 private:
  std::string& Head(std::string_view kind, Range range) {
    std::string& out = Out();
    out += Compose(R"({}{{"kind":"{}","start":{},"end":{},)", separator_, kind, range.start, range.end);
    return out;
  }

  std::string_view separator_;
};

}  // namespace

void DumpOutline(const Tree& tree, const DumpSink& sink) { OutlineDumper(tree, sink).Run(""); }

void DumpJson(const Tree& tree, const DumpSink& sink) { JsonDumper(tree, sink).Run("\n"); }

}  // namespace oxbow::syntax
