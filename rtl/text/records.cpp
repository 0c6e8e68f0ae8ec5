#include "rtl/text/records.hpp"

#include <boost/endian/conversion.hpp>

namespace vmsrtl {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t card = 80;

const unsigned char* as_bytes(std::string_view bytes) {
  return reinterpret_cast<const unsigned char*>(bytes.data());
}

std::string_view without_line_end(std::string_view line) {
  if (line.ends_with('\n')) line.remove_suffix(1);
  while (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

std::string_view line_end_of(std::string_view text) {
  constexpr std::string_view next_line = "\xC2\x85";  // what iconv makes of EBCDIC's NL
  if (text.find('\n') != npos) return "\n";
  return text.find(next_line) != npos ? next_line : "\r";
}

// How a file looks when cut into records of one length.
struct Cut {
  std::size_t length;
  std::size_t lines;   // records that are not blank
  std::size_t indent;  // their leading blanks: many if records start in the middle of padding
  std::size_t extent;  // their lengths without trailing blanks
};

Cut cut_into(std::size_t length, std::string_view bytes, char blank) {
  Cut cut{length, 0, 0, 0};
  for (std::size_t start = 0; start < bytes.size(); start += length) {
    const std::string_view record = bytes.substr(start, length);
    const std::size_t indent = record.find_first_not_of(blank);
    if (indent == npos) continue;
    ++cut.lines;
    cut.indent += indent;
    cut.extent += record.find_last_not_of(blank) + 1;
  }
  return cut;
}

bool is_better(const Cut& cut, const Cut& shorter) {
  // A multiple of the true length joins lines, while a fraction of it only adds blank ones.
  if (cut.length % shorter.length == 0) return shorter.length != card && cut.lines == shorter.lines;
  // Indented cards can lose their indent to a wrong cut, but they gain no padding by it.
  const bool has_more_padding = cut.extent * 4 < shorter.extent * 3;
  return cut.indent * 2 < shorter.indent && (shorter.length != card || has_more_padding);
}

std::size_t judge_record_length(std::string_view bytes, char blank) {
  constexpr std::size_t longest = 256;
  std::optional<Cut> best;
  for (std::size_t length = card; length <= longest; ++length) {
    if (bytes.size() % length != 0) continue;
    const Cut cut = cut_into(length, bytes, blank);
    if (!best || is_better(cut, *best)) best = cut;
  }
  return best ? best->length : card;
}

}  // namespace

Records split_at_line_ends(std::string_view text) {
  const std::string_view line_end = line_end_of(text);
  Records lines;
  while (!text.empty()) {
    const std::size_t end = text.find(line_end);
    lines.push_back(without_line_end(text.substr(0, end)));
    text.remove_prefix(end == npos ? text.size() : end + line_end.size());
  }
  return lines;
}

std::optional<Records> split_vms_records(std::string_view bytes) {
  constexpr std::size_t block = 512;
  constexpr std::size_t rest_of_block_unused = 0xFFFF;
  constexpr std::size_t longest = 32767;
  // Some record is sure to be under 256 bytes, and plain text has no NUL.
  if (bytes.find('\0') == npos) return std::nullopt;

  Records records;
  for (std::size_t at = 0; at < bytes.size();) {
    if (bytes.size() - at < 2) return std::nullopt;
    const std::size_t length = boost::endian::load_little_u16(as_bytes(bytes) + at);
    if (length == rest_of_block_unused && at != 0) {
      at = (at / block + 1) * block;
      continue;
    }
    if (length > longest || length > bytes.size() - at - 2) return std::nullopt;
    const std::string_view record = bytes.substr(at + 2, length);
    records.push_back(record.ends_with("\r\n") ? record.substr(0, length - 2) : record);
    at += 2 + length + length % 2;
  }
  return records;
}

std::optional<Records> split_rdw_records(std::string_view bytes) {
  constexpr std::size_t prefix = 4;
  // Most tools count the prefix in the length, but not all.
  for (const std::size_t uncounted : {std::size_t{0}, prefix}) {
    Records records;
    std::string_view rest = bytes;
    while (rest.size() >= prefix && rest[2] == '\0' && rest[3] == '\0') {
      const std::size_t length = boost::endian::load_big_u16(as_bytes(rest)) + uncounted;
      if (length < prefix || length > rest.size()) break;
      records.push_back(rest.substr(prefix, length - prefix));
      rest.remove_prefix(length);
    }
    if (rest.empty() && !records.empty()) return records;
  }
  return std::nullopt;
}

Records split_fixed_records(std::string_view bytes, char blank) {
  const std::size_t length = judge_record_length(bytes, blank);
  Records records;
  for (std::size_t start = 0; start < bytes.size(); start += length) {
    records.push_back(bytes.substr(start, length));
  }
  return records;
}

}  // namespace vmsrtl
