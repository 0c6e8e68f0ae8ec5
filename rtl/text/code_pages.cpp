#include "rtl/text/code_pages.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <stdexcept>

#include "rtl/text/format.hpp"
#include "rtl/text/utf8.hpp"

namespace vmsrtl {
namespace {

std::size_t length_of_bad_character(std::string_view rest, std::string_view encoding) {
  if (encoding.starts_with("UTF-16")) return std::min<std::size_t>(2, rest.size());
  if (encoding.starts_with("UTF-32")) return std::min<std::size_t>(4, rest.size());
  return std::max<std::size_t>(encoding == "UTF-8" ? utf8_sequence_length(rest) : 1, 1);
}

}  // namespace

Converted convert_text(std::string_view text, const std::string& from, const std::string& to) {
  iconv_t const opened = ::iconv_open(to.c_str(), from.c_str());
  if (opened == reinterpret_cast<iconv_t>(-1)) {
    throw std::invalid_argument{
        format("cannot convert from {} to {}; iconv -l lists the encodings", from, to)};
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, ::iconv_close};

  Converted result{};
  // Null input asks iconv for what it has held back, such as a letter that may yet get an accent.
  const auto step = [&](char** input, std::size_t* input_left) {
    std::array<char, 4096> buffer;
    char* output = buffer.data();
    std::size_t room = buffer.size();
    const bool is_stuck =
        ::iconv(converter.get(), input, input_left, &output, &room) == SIZE_MAX && errno != E2BIG;
    result.text.append(buffer.data(), output);
    return !is_stuck;
  };

  char* input = const_cast<char*>(text.data());
  for (std::size_t left = text.size(); left > 0;) {
    if (step(&input, &left)) continue;
    const std::size_t skipped = length_of_bad_character({input, left}, from);
    input += skipped;
    left -= skipped;
    result.text += '?';
    ++result.failures;
  }
  step(nullptr, nullptr);
  return result;
}

}  // namespace vmsrtl
