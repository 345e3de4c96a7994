// Turns the tree of one file into parts of a `Program`. load_statements.cc, load_expressions.cc,
// load_calls.cc and load_static.cc each define a part of it.
#pragma once

#include <string>
#include <vector>

#include "eval/bloblang/mapping.h"
#include "eval/bloblang/program.h"
#include "syntax/bloblang/views.h"

namespace oxbow::eval::bloblang {

// After an error it goes on, with an `Unloadable` in the place, which draws no further errors.
class Loader {
 public:
  // `importer` is null for the mapping's own file.
  Loader(Program& program, const SourceFile& file, const LoadOptions& options, Budget& budget,
         syntax::Diagnostics& diagnostics, const Loader* importer)
      : program_(program),
        file_(file),
        options_(options),
        budget_(budget),
        diagnostics_(diagnostics),
        importer_(importer) {}

  // Adds the file's maps to the program, and gives its other statements.
  Body LoadFile(const syntax::Tree& tree);
  bool failed() const { return failed_; }

 private:
  using NodeRef = syntax::NodeRef;

  // Statements.
  void LoadMap(syntax::bloblang::Map map);
  std::optional<Body> LoadOtherFile(syntax::bloblang::Import import);
  std::string PathOfOtherFile(std::string_view written) const;
  std::optional<syntax::Source> ReadOtherFile(const std::string& path, syntax::Range place);
  std::vector<Statement> LoadBlock(NodeRef block);
  Statement LoadStatement(NodeRef node);
  Statement LoadAssignment(syntax::bloblang::Assignment assignment);
  std::size_t SlotOf(std::string variable);

  // Expressions. Each result is new, so the caller may still change it.
  Expression* Load(NodeRef node);
  Expression* LoadUnguarded(NodeRef node);
  Expression* LoadName(NodeRef node);
  Expression* LoadArray(NodeRef node);
  Expression* LoadObject(NodeRef node);
  Expression* LoadUnary(syntax::Unary unary);
  Expression* LoadOperation(syntax::Binary binary);
  Expression* AddOperand(Expression* left, Operation::Step step, syntax::Range whole);
  Expression* LoadChain(syntax::Chain chain);
  Chain& AsChain(Expression*& expression);
  Expression* LoadConditional(syntax::bloblang::If conditional);
  Expression* LoadSelection(syntax::bloblang::Match match);
  Expression* LoadLambda(syntax::bloblang::Lambda lambda);

  // Calls.
  Expression* LoadFunction(syntax::bloblang::Call call);
  Expression* LoadMethod(Expression* target, syntax::bloblang::Call call);
  Expression* LoadSubscript(Expression* target, syntax::bloblang::Subscript subscript);
  std::optional<CallSite> LoadCall(Form form, syntax::bloblang::Call call);
  const Builtin* FindRow(Form form, syntax::TokenRef name);
  bool PlaceArguments(syntax::bloblang::Call call, std::span<const Expression* const> values, CallSite& site);
  std::optional<std::size_t> PlaceOfArgument(NodeRef argument, std::size_t position, const CallSite& site);
  bool Settle(CallSite& site);
  bool Prepare(CallSite& site);
  void ReportNotBuilt(syntax::Diagnostic problem);

  // What runs on loading. `target` is null for a function. Gives null if the call has to wait for a message.
  Expression* RunStatic(const Expression* target, const CallSite& site, syntax::Range whole);
  Expression* CheckStaticFunction(const CallSite& site, syntax::Range whole);
  bool IsUnknown(syntax::Range range) const;

  template <typename Alternative>
  Expression* Make(syntax::Range range, Alternative form) {
    return &program_.expressions.emplace_back(Expression{At(range), std::move(form)});
  }
  Site At(syntax::Range range) const { return {&file_, range}; }
  void Report(syntax::Diagnostic diagnostic);

  Program& program_;
  const SourceFile& file_;
  const LoadOptions& options_;
  Budget& budget_;
  syntax::Diagnostics& diagnostics_;
  const Loader* importer_;
  Body* body_ = nullptr;
  std::vector<syntax::TokenRef> parameters_;  // Of the enclosing lambdas, the innermost last.
  bool failed_ = false;
};

// Whether Benthos may have its value on loading, though a check does not.
bool MayBeConstant(const Expression& expression);

// `path` as seen from the file `from`, without the steps `.` and `name/..`.
std::string PathBeside(std::string_view from, std::string_view path);

}  // namespace oxbow::eval::bloblang
