#include "trace/secret_texts.h"

#include <algorithm>
#include <vector>

#include "eval/text/text.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::trace {

void SecretTexts::Add(std::string_view text) {
  constexpr std::size_t kShortestSecret = 6;
  if (text.size() >= kShortestSecret) texts_.emplace(text);
}

std::string SecretTexts::Hide(std::string_view text) const {
  // All are marked before any is replaced, as one secret may be a part of another.
  std::vector<bool> is_secret;
  for (const std::string& secret : texts_) {
    for (std::size_t at = 0, gap = 0;
         (gap = eval::FindText(text.substr(at), secret)) != std::string_view::npos;) {
      is_secret.resize(text.size());
      std::fill_n(is_secret.begin() + static_cast<std::ptrdiff_t>(at + gap), secret.size(), true);
      at += gap + secret.size();
    }
  }
  if (is_secret.empty()) return std::string(text);
  std::string shown;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_secret[at]) {
      shown += text[at];
    } else if (at == 0 || !is_secret[at - 1]) {
      shown += "(secret)";
    }
  }
  return shown;
}

std::string SecretTexts::Show(std::string_view text, std::size_t longest) const {
  const std::string hidden = Hide(text);
  if (hidden.size() <= longest) return syntax::Printable(hidden);
  while (longest > 0 && syntax::IsContinuationByte(hidden[longest])) --longest;
  return syntax::Printable(hidden.substr(0, longest)) + "...";
}

}  // namespace oxbow::trace
