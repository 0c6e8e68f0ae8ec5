// The ways that a text file's bytes divide into lines.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace vmsrtl {

using Records = std::vector<std::string_view>;

// At LF or CR LF; at U+0085 or CR too, but only in a text that has no LF at all.
Records split_at_line_ends(std::string_view text);

// A VMS file copied block for block: each record has a little-endian length word and is padded to
// an even size. Nothing unless the whole file is such records.
std::optional<Records> split_vms_records(std::string_view bytes);

// A z/OS file fetched with its record descriptor words. Nothing unless the whole file is such
// records.
std::optional<Records> split_rdw_records(std::string_view bytes);

// Fixed records with no line ends, padded with `blank`. Their length is judged from where text
// starts, and is 80 unless another is clearly right.
Records split_fixed_records(std::string_view bytes, char blank);

}  // namespace vmsrtl
