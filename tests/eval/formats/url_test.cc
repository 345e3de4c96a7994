#include "eval/text/url.h"

#include <gtest/gtest.h>

#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

std::string PartsOf(const Url& url) {
  std::string parts;
  const auto add = [&](const char* name, const std::string& text, bool even_if_empty = false) {
    if (even_if_empty || !text.empty())
      parts.append(parts.empty() ? "" : " ").append(name).append("=" + text);
  };
  add("scheme", url.scheme);
  add("opaque", url.opaque);
  add("user", url.user.value_or(""), url.user.has_value());
  add("password", url.password.value_or(""), url.password.has_value());
  add("host", url.host);
  add("path", url.path);
  add("raw_path", url.raw_path);
  add("raw_query", url.raw_query);
  add("fragment", url.fragment);
  add("raw_fragment", url.raw_fragment);
  return parts;
}

TEST(UrlTest, TakesApart) {
  constexpr Example kExamples[] = {
      {"HTTPS://ann:p%40ss@example.org:8443/a%2Fb/c?x=1&y#top%20",
       "scheme=https user=ann password=p@ss host=example.org:8443 path=/a/b/c raw_path=/a%2Fb/c "
       "raw_query=x=1&y fragment=top "},
      {"mailto:ann@example.org?subject=hi", "scheme=mailto opaque=ann@example.org raw_query=subject=hi"},
      {"file:///etc/hosts", "scheme=file path=/etc/hosts"},
      {"///a", "path=///a"},
      {"//host", "host=host"},
      {"a/b:c", "path=a/b:c"},
      {"*", "path=*"},
      {"*?q", "path=* raw_path=* raw_query=q"},
      {"http:", "scheme=http"},
      {"//a@b@c/", "user=a@b host=c path=/"},
      {"//:@h", "user= password= host=h"},
      {"//h:", "host=h:"},
      {"//a:b:80", "host=a:b:80"},
      {"//[::1]:80", "host=[::1]:80"},
      {"//[fe80::1%25en0]", "host=[fe80::1%en0]"},
      {"//[::ffff:1.2.3.4]", "host=[::ffff:1.2.3.4]"},
      {"//[1:2:3:4:5:6:7::]", "host=[1:2:3:4:5:6:7::]"},
      {"//%C3%A9.example", "host=é.example"},
      {"/a b#c d", "path=/a b raw_path=/a b fragment=c d raw_fragment=c d"},
      {"#\t", "fragment=\t raw_fragment=\t"},
  };
  for (const auto& [text, parts] : kExamples) EXPECT_EQ(PartsOf(ParseUrl(text)), parts) << text;
}

TEST(UrlTest, SaysWhatIsWrong) {
  constexpr Example kExamples[] = {
      {":a", "the scheme is missing before `:`"},
      {"1a:b", "the text before `:` is not a scheme"},
      {"/a\tb", "it contains a control character"},
      {"//h:x", "`:x` is not a port"},
      {"//a b", "a host cannot contain ` `"},
      {"//%41", "a host cannot contain `%41`"},
      {"//a[::1]", "brackets must enclose the whole host"},
      {"//[::1", "brackets must enclose the whole host"},
      {"//[::1]x", "`x` is not a port"},
      {"//[1.2.3.4]", "`1.2.3.4` is not an IPv6 address"},
      {"//[1:2:3:4:5:6:7:8::]", "`1:2:3:4:5:6:7:8::` is not an IPv6 address"},
      {"//[::1::]", "`::1::` is not an IPv6 address"},
      {"//[::01.2.3.4]", "`::01.2.3.4` is not an IPv6 address"},
      {"//a b@h", "the user or password contains a character that must be percent-encoded"},
      {"/%zz", "invalid percent-encoding"},
  };
  for (const Example& example : kExamples)
    EXPECT_TRUE(Fails(
        syntax::Code::kDecode, [&] { ParseUrl(example.input); }, example.expected))
        << example.input;
}

}  // namespace
}  // namespace oxbow::eval
