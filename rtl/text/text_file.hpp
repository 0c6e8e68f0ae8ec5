// The one way that a user's text file is read. Its content decides how, never its name.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace vmsrtl {

enum class Encoding : std::uint8_t {
  ascii,
  unicode,    // UTF-8, UTF-16 or UTF-32, with or without a byte-order mark
  ebcdic,     // read as IBM-1047
  eight_bit,  // some other code page, which nothing in the file identifies
};

struct TextFile {
  std::string name;
  Encoding encoding;
  // Without line ends, but with any trailing blanks. They are UTF-8, except that eight_bit text
  // keeps its bytes.
  std::vector<std::string> lines;
};

// Throws FileError if the bytes start as UTF-16 or UTF-32 and then are not.
TextFile decode_text(std::string_view bytes, std::string name);

// Throws FileError.
TextFile read_text_file(const std::string& path);

}  // namespace vmsrtl
