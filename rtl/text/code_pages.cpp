#include "rtl/text/code_pages.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <new>
#include <stdexcept>

#include "rtl/text/format.hpp"
#include "rtl/text/utf8.hpp"

namespace vmsrtl {
namespace {

// The manual has iconv stop at the bad character, but glibc's CP949 and ISO-2022-CN-EXT can step
// over it first. So there may be nothing left.
std::size_t length_of_bad_character(std::string_view rest, std::string_view encoding) {
  const std::size_t length = encoding.starts_with("UTF-16")   ? 2
                             : encoding.starts_with("UTF-32") ? 4
                             : encoding == "UTF-8"            ? utf8_sequence_length(rest)
                                                              : 1;
  return std::min(std::max<std::size_t>(length, 1), rest.size());
}

}  // namespace

Converted convert_text(std::string_view text, const std::string& from, const std::string& to) {
  iconv_t const opened = ::iconv_open(to.c_str(), from.c_str());
  if (opened == reinterpret_cast<iconv_t>(-1)) {
    if (errno == ENOMEM) throw std::bad_alloc{};
    throw std::invalid_argument{
        format("cannot convert from {} to {}; iconv -l lists the encodings", from, to)};
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, ::iconv_close};

  Converted result{};
  // Returns 0, or the errno that stopped it short of a full buffer.
  // Null input asks iconv for what it has held back, such as a letter that may yet get an accent.
  const auto step = [&](char** input, std::size_t* input_left) {
    std::array<char, 4096> buffer;
    char* output = buffer.data();
    std::size_t room = buffer.size();
    const bool has_stopped =
        ::iconv(converter.get(), input, input_left, &output, &room) == SIZE_MAX;
    const int fault = has_stopped && errno != E2BIG ? errno : 0;
    result.text.append(buffer.data(), output);
    return fault;
  };

  char* input = const_cast<char*>(text.data());
  for (std::size_t left = text.size(); left > 0;) {
    const int fault = step(&input, &left);
    if (fault == 0) continue;
    // EINVAL means that all the rest is the start of one character.
    const std::size_t skipped =
        fault == EINVAL ? left : length_of_bad_character({input, left}, from);
    input += skipped;
    left -= skipped;
    result.text += '?';
    ++result.failures;
  }
  step(nullptr, nullptr);
  return result;
}

}  // namespace vmsrtl
