// Unknowns, secrets, diagnostics and limits.
#include "eval/alloy/assign.h"
#include "eval/alloy/operators.h"
#include "tests/eval/alloy/support.h"

namespace oxbow::eval::alloy {
namespace {

TEST(UnknownTest, Operators) {
  ExpectRows({
      {"[some.int + 1, -some.any, 2 ^ some.any]", "[unknown(number), unknown(number), unknown(number)]"},
      {R"([some.string < "p", !some.any, [some.int] == [1], some.bool || true][3])", "unknown(bool)"},
      {R"(["p" + "q" + some.string + "r", some.string + password])", "[unknown(string), unknown(secret)]"},
      {R"([some.any + some.any, some.any + "p"])", "[unknown(any), unknown(optional_secret)]"},
      {"some.string + 1", "type at 1"},
      {R"(some.secret < "p")", "type at some.secret"},
      {"some.int / 0", "division at 0"},
  });
}

TEST(UnknownTest, Access) {
  ExpectRows({
      {R"([some.targets[0].job, some.targets[0]["job"], some.any.p[0](1)])",
       "[unknown(string), unknown(string), unknown(any)]"},
      {R"([[1, 2.5][some.int], {p = "q"}[some.string], [some.int, 3][1]])",
       "[unknown(number), unknown(string), 3]"},
      {"some.targets.job", "type at some.targets"},
      {R"(some.targets["job"])", R"(type at "job")"},
      {"some.receiver.name", "type at some.receiver"},
      {"some.string(1)", "type at some.string"},
      {"some.function(1 / 0)", "division at 0"},
  });
}

TEST(UnknownTest, Assignment) {
  ExpectRows({
      {R"(sys.env("LATER"))", "unknown(int)", "int"},
      {"some.optional_secret", "unknown(duration)", "duration"},
      {"some.targets", "unknown(list(map(string)))", "list(map(string))"},
      {"some.targets", R"(unknown(list(capsule("Target"))))", "array"},
      {"some.secret", "secret at some.secret", "string"},
      {"some.string", "type at some.string", "bool"},
      {"[some.targets]", "type at some.targets", R"(list(capsule("Target")))"},
      {"[some.receiver]", "capsule at some.receiver", R"(list(capsule("MetricsReceiver")))"},
  });
}

TEST(UnknownTest, Functions) {
  ExpectRows({
      {R"(string.split(some.string, ","))", "unknown(list(string))"},
      {R"(string.join([some.int, "p"], ","))", "unknown(string)"},
      {R"(string.join([some.int, true], ","))", "argument at true"},
      {R"(array.concat(some.targets, [], [{job = "db"}]))", R"(unknown(list(capsule("Target"))))"},
      {"array.concat([some.int], [2])", "[unknown(int), 2]"},
      {"array.concat(some.string)", "argument at some.string"},
      {R"([coalesce("", some.string, "p", 1), coalesce("p", some.int), coalesce(some.string, 1)])",
       R"([unknown(string), "p", unknown(any)])"},
      {R"(array.combine_maps([{n = some.int}], [{n = 1}], ["n"]))", "unknown(list(map(any)))"},
      {R"(array.group_by(some.targets, "job", true))", "unknown(list(map(any)))"},
      {R"(array.group_by([{g = some.string}, {g = 1}], "g", true))", "argument at 1"},
      {R"(string.format("%d", some.string))", "unknown(string) warns surprise/format"},
      {R"(string.format("%d", some.int))", "unknown(string)"},
      {"encoding.to_json({p = some.secret})", "unknown(string) warns surprise/secret-leak", "string"},
  });
}

TEST(SecretTest, StaysClosed) {
  ExpectRows({
      {R"([coalesce("", password), array.concat([password])[0], closed, closed + "p"])",
       "[(secret), (secret), (secret), (secret)]"},
      {R"(string.format("%d %20q", password, closed))",
       "(secret) warns surprise/format warns surprise/secret-leak"},
      {"encoding.from_json(password)", "secret at password"},
      {R"(string.join([closed], ""))", "secret at closed"},
      {"{}[password]", "type at password"},
      {R"(array.group_by([{g = password}], "g", true))", "argument at password"},
      {"closed", "secret at closed", "int"},
      {"password", "secret at password", "duration"},
      {"{job = password}", "secret at password", R"(capsule("Target"))"},
  });
}

TEST(SecretTest, OptionalSecrets) {
  ExpectRows({
      {R"([open + "3", open == "12", open < "2", string.to_upper(open)])", R"(["123", true, true, "12"])"},
      {"open", "12", "int"},
      {"[open + password, open + closed, open + open]", R"([(secret), (secret), "1212"])"},
      {"[open == open, closed == password, open == closed]", "[true, true, false]"},
      {"open < open", "type at open"},
      {R"(closed < "p")", "type at closed"},
  });
}

TEST(DiagnosticTest, PointsAtTheFault) {
  ExpectRows({
      {R"(1 + 2 + "p" + 3)", R"(type at "p")"},
      {R"("p" + "q" - 1)", R"(type at "p" + "q")"},
      {R"("p" + "q" + 1)", "type at 1"},
      {R"(2 ^ "p" ^ 2)", R"(type at "p")"},
      {"-!true", "type at !true"},
      {"[1][2 - 1]", "index at 2 - 1"},
      {"{p = 1}.p.q", "type at {p = 1}.p"},
      {"[1e400]", "range at 1e400"},
      {R"(string.trim("p", "q", "r"))", R"(argument at "r")"},
      {R"(string.trim("p"))", R"(argument at string.trim("p"))"},
      {R"(json_path("{}", "$["))", R"(decode at "$[")"},
      {"[{p = 1}, ({p = 2, q = [3]})]", "type at [3]", "list(map(int))"},
      {"[array.concat([true])]", "type at array.concat([true])", "list(list(int))"},
  });
}

TEST(DiagnosticTest, LoneExpressions) {
  ExpectRows({
      {"", "syntax/missing-value at "},
      {"* 2", "syntax/missing-value at *"},
      {"port = 80", "syntax/assignment at ="},
      {"1 // one\n", "1"},
  });
}

TEST(DiagnosticTest, NamesBothTypesAndSuggestsTheNearest) {
  constexpr std::pair<std::string_view, std::string_view> kMentions[] = {
      {"[] + 1", "array and number"},
      {"pasword", "`password`"},
      {"strng.trim", "`string.trim(...)`"},
      {"to_json({})", "`encoding.to_json`"},
      {"string.to_uper", "`string.to_upper`"},
      {"True", "`true`"},
      {"string.join(array.concat([1, {}]), 1)", "at `[1]`"}};
  for (const auto& [expression, mention] : kMentions) {
    const Trial trial(expression);
    ASSERT_EQ(trial.diagnostics.size(), 1U) << expression;
    const std::string said = trial.diagnostics.front().message + trial.diagnostics.front().help;
    EXPECT_NE(said.find(mention), std::string::npos) << said;
  }
}

std::string Repeat(std::string_view piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

TEST(DiagnosticTest, WarningsNeverHideTheError) {
  EXPECT_EQ(Trial("[" + Repeat("1 / 2, ", 200) + "nope]").Summary(), "name at nope");
}

TEST(UnknownTest, TheBaseHostKnowsNothing) {
  syntax::Diagnostics diagnostics;
  const syntax::Tree tree =
      syntax::alloy::ParseExpression(syntax::Source("[constants.os, sys.env(1)]"), diagnostics);
  Budget budget;
  EXPECT_EQ(Print(Evaluate(tree.root().first_child(), {Variables(), World(), budget, diagnostics}).value()),
            "[unknown(string), unknown(string)]");
}

TEST(UnknownTest, NeverFailsWhereAValueOfItsTypeWouldNot) {
  constexpr std::pair<std::string_view, std::string_view> kPairs[] = {{"2", "some.int"},
                                                                      {R"("2")", "some.string"},
                                                                      {"true", "some.bool"},
                                                                      {"password", "some.secret"},
                                                                      {"open", "some.optional_secret"},
                                                                      {"closed", "some.optional_secret"},
                                                                      {"[target]", "some.targets"},
                                                                      {"{}", "some.object"}};
  for (const auto& [known, unknown] : kPairs) {
    for (const auto& other : kPairs) {
      for (const char* sign : {"||", "==", "<", "+", "-", "%", "^"}) {
        const std::string rest = sign + std::string(other.first);
        if (!Trial(std::string(known) + rest).value) continue;
        EXPECT_TRUE(Trial(std::string(unknown) + rest).value) << unknown << rest;
        EXPECT_TRUE(Trial("some.any" + rest).value) << rest;
      }
    }
  }
}

TEST(LimitTest, LongChainsCostNoStack) {
  constexpr std::size_t kLength = 200'000;
  EXPECT_EQ(Trial("0" + Repeat("+1", kLength)).Summary(), "200000");
  EXPECT_EQ(Trial("1" + Repeat("^1", kLength)).Summary(), "1");
  EXPECT_EQ(Trial(Repeat("!", kLength) + "true").Summary(), "true");
  EXPECT_EQ(Trial("some.any" + Repeat(".p[0]", kLength)).Summary(), "unknown(any)");
  EXPECT_EQ(Trial(R"("")" + Repeat(R"(+"0123456789")", kLength)).value.value().string().size(), 10 * kLength);
  EXPECT_EQ(Trial(Repeat("(1+1*", 499) + "0" + Repeat(")", 499)).Summary(), "499");
}

TEST(LimitTest, ShortExpressionsCannotTakeTheMachine) {
  const std::string big = R"(string.format("%999999d", 1))";
  const std::string objects =
      R"(encoding.from_json("[" + string.replace(string.format("%9999s", ""), " ", `{"n":1},`) + "{}]"))";
  for (const std::string& expression : {
           "string.replace(" + big + R"(, "", )" + big + ")",
           "string.join(string.split(string.format(`%999d`, 1), ``), " + big + ")",
           "string.split(" + big + '+' + big + '+' + big + ", ``)",
           "array.combine_maps(" + objects + ',' + objects + ", [string.format(`%999d`, 1)])",
           "[" + Repeat(big + " == ``,", 300) + "]",
       }) {
    EXPECT_TRUE(Trial(expression).Summary().starts_with("limit/value")) << expression.substr(0, 60);
  }
}

TEST(PrintTest, DataEvaluatesToItself) {
  std::string bytes = "é\u202e\ufeff\U000E0001";
  for (int byte = 0; byte < 256; ++byte) bytes += static_cast<char>(byte);
  const Value data = Value::Object({
      {"true", Value::String(bytes)},
      {"a\"b\\",
       Value::Array({Value::Float(-1e19), Value::Float(-0.0), Value::Float(5e-324), Value::Float(1e21)})},
      {"größe", Value::Array({Value::Int(INT64_MIN), Value::Uint(UINT64_MAX), Value(), Value::Object({})})},
  });
  const Trial trial(Print(data));
  EXPECT_EQ(trial.Summary(), Print(data));
  std::vector<Surprise> surprises;
  EXPECT_TRUE(ApplyBinary(syntax::TokenKind::kEqual, trial.value.value(), data, surprises).as_bool());
}

TEST(ValueTest, AnObjectKeepsFirstPlacesAndLastValues) {
  for (const int size : {3, 30}) {
    std::vector<Field> fields;
    fields.reserve(2 * static_cast<std::size_t>(size));
    for (int index = 0; index < 2 * size; ++index)
      fields.push_back({std::to_string(size - index % size), Value::Int(index)});
    const Value object = Value::Object(std::move(fields));
    EXPECT_EQ(std::ssize(object.fields()), size);
    EXPECT_EQ(object.fields().back().key, "1");
    EXPECT_EQ(object.Find("1")->as_int(), 2 * size - 1);
    EXPECT_EQ(object.Find("0"), nullptr);
  }
}

TEST(ValueTest, KnowsWhatItHoldsAndRefusesTooMuch) {
  EXPECT_TRUE(Value::Uint(7).Is(Kind::kInt));
  Value nested = Value::Array({Value::Secret("p"), Value::Unknown()});
  EXPECT_EQ(nested.weight(), 3 * kWeightPerValue + 1);
  for (int depth = 1; depth < kMaxDepth; ++depth) nested = Value::Array({nested});
  EXPECT_TRUE(nested.holds_secret() && nested.holds_unknown());
  EXPECT_THROW(Value::Array({nested}), Failure);
  EXPECT_THROW(Value::Array(std::vector(64, Value::String(std::string(1 << 20, 'p')))), Failure);
}

TEST(TypeTest, ReadsItsOwnSpelling) {
  for (const char* spelling : {"any", "optional_secret", "list(map(uint))", R"-(map(capsule("a.B")))-"}) {
    EXPECT_EQ(Type::Parse(spelling).value().Spelling(), spelling);
  }
  for (const char* spelling : {"", "list", "list()", "map(int", "capsule(B)", "float"}) {
    EXPECT_FALSE(Type::Parse(spelling)) << spelling;
  }
  EXPECT_EQ(Type::Parse("array"), Type::List({}));
  EXPECT_NE(Type::Capsule("A"), Type::Capsule("B"));
}

}  // namespace
}  // namespace oxbow::eval::alloy
