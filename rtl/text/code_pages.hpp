// Converting between character sets, with iconv.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace vmsrtl {

struct Converted {
  std::string text;      // with '?' for each character that could not be converted
  std::size_t failures;  // how many of those there are
};

// `from` and `to` are iconv's names, such as "DEC-MCS", "IBM1047" and "UTF-8". `to` must be a
// superset of ASCII. Throws std::invalid_argument if iconv lacks either.
Converted convert_text(std::string_view text, const std::string& from, const std::string& to);

}  // namespace vmsrtl
