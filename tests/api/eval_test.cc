#include <gmock/gmock.h>
#include <oxbow/eval.h>

namespace oxbow {
namespace {

using testing::HasSubstr;

template <typename Action>
Problem ProblemOf(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.problem();
  }
  return {.code = "none"};
}

TEST(Api, ValuesGoInAndComeOutTyped) {
  Evaluator evaluator;
  evaluator.Set(
      "in",
      Value::Object({{"n", 2}, {"big", UINT64_MAX}, {"list", Value::Array({true, 0.5, "s", Value()})}}));
  evaluator.SetEnvironment("PORT", "80");
  const Value out =
      evaluator.Evaluate(R"({n = in.n * 3, in = in, port = sys.env("PORT"), path = sys.env("PATH")})");
  EXPECT_EQ(out["n"].AsInt(), 6);
  EXPECT_EQ(out["n"].AsString(), "6");
  EXPECT_EQ(out["port"].AsUint(), 80U);
  EXPECT_EQ(out["path"].AsString(), "");
  EXPECT_EQ(out["absent"].TypeName(), "null");
  EXPECT_EQ(out["in"]["big"].AsUint(), UINT64_MAX);
  EXPECT_EQ(out["in"]["list"].ToString(), R"([true, 0.5, "s", null])");
  EXPECT_TRUE(out["in"]["list"].AsArray().at(0).AsBool());
  EXPECT_EQ(out.AsObject().at(1).first, "in");
  EXPECT_EQ(ProblemOf([&] { out["n"].AsBool(); }).code, "type");
  EXPECT_EQ(ProblemOf([&] { out["in"]["big"].AsInt(); }).code, "range");
}

TEST(Api, SecretsAndCapsulesOpenOnlyWhenAskedByName) {
  Evaluator evaluator;
  const auto object = std::make_shared<int>(1);
  evaluator.Set("token", Value::Secret("abc"));
  evaluator.Set("queue", Value::Capsule("Queue", object));
  const Value secret = evaluator.Evaluate(R"(string.format("<%s>", token))");
  EXPECT_EQ(secret.ToString(), "(secret)");
  EXPECT_EQ(ProblemOf([&] { secret.AsString(); }).code, "secret");
  EXPECT_EQ(secret.RevealSecret(), "<abc>");
  const Value capsule = evaluator.Evaluate("[queue][0]");
  EXPECT_EQ(capsule.AsCapsule<int>("Queue"), object);
  EXPECT_EQ(ProblemOf([&] { capsule.AsCapsule<int>("Other"); }).code, "type");
}

TEST(Api, CallsAreCheckedAndLocated) {
  Evaluator evaluator;
  evaluator.Define("half", {"int"}, [](const std::vector<Value>& arguments) {
    if (arguments[0].AsInt() % 2 != 0) throw Error("it is odd");
    return arguments[0].AsInt() / 2;
  });
  EXPECT_EQ(evaluator.Evaluate(R"(half("8"))").AsInt(), 4);
  EXPECT_THAT(ProblemOf([&] { evaluator.Evaluate("half(3)"); }).message, HasSubstr("it is odd"));
  EXPECT_THAT(ProblemOf([&] { evaluator.Evaluate("half()"); }).message, HasSubstr("takes 1 argument"));
  const Problem wrong_type = ProblemOf([&] { evaluator.Evaluate("1 +\nhalf(true)"); });
  EXPECT_EQ(std::tuple(wrong_type.code, wrong_type.line, wrong_type.column), std::tuple("argument", 2, 6));
  EXPECT_THROW(evaluator.Define("f", {"integer"}, {}), Error);
  EXPECT_THROW(evaluator.Set("a.b", 1), Error);
}

TEST(Api, ReportsSyntaxErrorsAndWarnings) {
  const Evaluator evaluator;
  EXPECT_EQ(ProblemOf([&] { evaluator.Evaluate("30s"); }).code, "syntax/unquoted");
  std::vector<Problem> warnings;
  EXPECT_EQ(evaluator.Evaluate("7 / 2", warnings).AsInt(), 3);
  EXPECT_EQ(warnings.at(0).code, "surprise/integer-division");
}

TEST(ApiEvaluator, KeepsToTheLibraryOfTheAlloyRelease) {
  Evaluator evaluator;
  evaluator.SetAlloyVersion("1.18,1.3");
  EXPECT_EQ(evaluator.Evaluate(R"(to_upper("a"))").AsString(), "A");
  EXPECT_THROW(evaluator.Evaluate(R"(string.to_upper("a"))"), Error);
}

}  // namespace
}  // namespace oxbow
