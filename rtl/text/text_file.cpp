#include "rtl/text/text_file.hpp"

#include <algorithm>
#include <array>

#include "rtl/text/ascii.hpp"
#include "rtl/text/code_pages.hpp"
#include "rtl/text/files.hpp"
#include "rtl/text/format.hpp"
#include "rtl/text/records.hpp"
#include "rtl/text/utf8.hpp"

namespace vmsrtl {
namespace {

using namespace std::string_view_literals;

constexpr char ebcdic_blank = 0x40;
constexpr char ebcdic_new_line = 0x15;
constexpr char ebcdic_line_feed = 0x25;

struct UnicodeForm {
  std::string_view mark;
  const char* name;
};

// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
constexpr std::array wide_forms{
    UnicodeForm{"\xFF\xFE\0\0"sv, "UTF-32LE"}, UnicodeForm{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    UnicodeForm{"\xFF\xFE", "UTF-16LE"}, UnicodeForm{"\xFE\xFF", "UTF-16BE"}};

// Whether nearly every pair of bytes is one character and a NUL, with the NUL at `high`.
bool looks_like_utf16(std::string_view bytes, std::size_t high) {
  std::size_t narrow = 0;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    narrow += bytes[i + high] == '\0' && bytes[i + 1 - high] != '\0' ? 1 : 0;
  }
  return bytes.size() % 2 == 0 && narrow > bytes.size() / 2 * 4 / 5;
}

std::optional<UnicodeForm> wide_form_of(std::string_view bytes) {
  for (const UnicodeForm& form : wide_forms) {
    if (bytes.starts_with(form.mark)) return form;
  }
  if (looks_like_utf16(bytes, 1)) return UnicodeForm{"", "UTF-16LE"};
  if (looks_like_utf16(bytes, 0)) return UnicodeForm{"", "UTF-16BE"};
  return std::nullopt;
}

// The bytes for blank and LF in ASCII are control characters that EBCDIC text never has.
bool looks_like_ebcdic(std::string_view bytes) {
  const bool has_its_own = bytes.find_first_of("\x40\x15\x25") != std::string_view::npos;
  return has_its_own && bytes.find_first_of(" \n") == std::string_view::npos && !is_utf8(bytes);
}

std::string joined(const Records& records, char line_end) {
  std::string text;
  for (const std::string_view record : records) text.append(record).push_back(line_end);
  return text;
}

// IBM's tools end a line with NL, and iconv with LF.
std::string ebcdic_to_utf8(std::string bytes) {
  std::replace(bytes.begin(), bytes.end(), ebcdic_new_line, ebcdic_line_feed);
  if (bytes.find(ebcdic_line_feed) == std::string::npos) {
    bytes = joined(split_fixed_records(bytes, ebcdic_blank), ebcdic_line_feed);
  }
  return convert_text(bytes, "IBM1047", "UTF-8").text;
}

// Block copies end with NULs, and MS-DOS editors with Ctrl-Z.
Records lines_of(std::string_view text) {
  return split_at_line_ends(text.substr(0, text.find_last_not_of("\0\x1A"sv) + 1));
}

Encoding encoding_of(const Records& lines) {
  if (!std::all_of(lines.begin(), lines.end(), is_utf8)) return Encoding::eight_bit;
  const bool is_ascii = std::all_of(lines.begin(), lines.end(), [](std::string_view line) {
    return std::none_of(line.begin(), line.end(), ascii::is_eight_bit);
  });
  return is_ascii ? Encoding::ascii : Encoding::unicode;
}

TextFile file_of(std::string name, const Records& lines, std::optional<Encoding> encoding = {}) {
  return {std::move(name), encoding ? *encoding : encoding_of(lines), {lines.begin(), lines.end()}};
}

}  // namespace

TextFile decode_text(std::string_view bytes, std::string name) {
  if (constexpr auto utf8_mark = "\xEF\xBB\xBF"sv; bytes.starts_with(utf8_mark)) {
    return file_of(std::move(name), lines_of(bytes.substr(utf8_mark.size())));
  }
  if (const auto form = wide_form_of(bytes)) {
    const Converted utf8 = convert_text(bytes.substr(form->mark.size()), form->name, "UTF-8");
    if (utf8.failures != 0) throw FileError{name, format("this is damaged {} text", form->name)};
    return file_of(std::move(name), lines_of(utf8.text));
  }
  if (const auto records = split_rdw_records(bytes)) {
    const std::string text = joined(*records, ebcdic_line_feed);
    if (looks_like_ebcdic(text)) {
      return file_of(std::move(name), lines_of(ebcdic_to_utf8(text)), Encoding::ebcdic);
    }
  }
  if (const auto records = split_vms_records(bytes)) return file_of(std::move(name), *records);
  if (looks_like_ebcdic(bytes)) {
    return file_of(std::move(name), lines_of(ebcdic_to_utf8(std::string{bytes})), Encoding::ebcdic);
  }
  return file_of(std::move(name), lines_of(bytes));
}

TextFile read_text_file(const std::string& path) { return decode_text(read_file(path), path); }

}  // namespace vmsrtl
