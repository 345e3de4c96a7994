#include "eval/bytes/binary_text.h"

#include <gtest/gtest.h>

#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

using syntax::Code;

TEST(BinaryTextTest, PadsBase64) {
  EXPECT_EQ(EncodeBase64("r", Base64Alphabet::kStandard), "cg==");
  EXPECT_EQ(EncodeBase64("river", Base64Alphabet::kStandard), "cml2ZXI=");
  EXPECT_EQ(EncodeBase64("\xff\xef", Base64Alphabet::kUrl), "_-8=");
  EXPECT_EQ(DecodeBase64("c\r\ng=\n=\n", Base64Alphabet::kStandard), "r");
}

TEST(BinaryTextTest, EveryByteComesBack) {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) {
    bytes += static_cast<char>(byte);
    for (const Base64Alphabet alphabet : {Base64Alphabet::kStandard, Base64Alphabet::kUrl}) {
      EXPECT_EQ(DecodeBase64(EncodeBase64(bytes, alphabet), alphabet), bytes);
    }
  }
  EXPECT_EQ(DecodeUrl(EncodeUrl(bytes)), bytes);
}

TEST(BinaryTextTest, PlacesMistakesInBase64) {
  constexpr Example kExamples[] = {{"cg=", "column 4: expected `=`"},
                                   {"c===", "column 2: expected a Base64 digit"},
                                   {"cml2=", "column 5: expected the end"},
                                   {"cml2\nc_==", "line 2, column 2"}};
  for (const Example& example : kExamples) {
    EXPECT_TRUE(Fails(
        Code::kDecode, [&] { DecodeBase64(example.input, Base64Alphabet::kStandard); }, example.expected));
  }
}

TEST(BinaryTextTest, CodesUrlsAsFormsDo) {
  EXPECT_EQ(EncodeUrl("a b+c~/"), "a+b%2Bc~%2F");
  EXPECT_EQ(DecodeUrl("a+b%2bc"), "a b+c");
  EXPECT_TRUE(Fails(Code::kDecode, [] { DecodeUrl("ab%+1"); }, "column 3"));
}

}  // namespace
}  // namespace oxbow::eval
