// Telling UTF-8 from other bytes, and showing either safely.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace vmsrtl {

// The length of the well-formed UTF-8 sequence that starts `text`, or 0 if there is none.
std::size_t utf8_sequence_length(std::string_view text) noexcept;

bool is_utf8(std::string_view text) noexcept;

// For one UTF-8 sequence. C1 controls count: a terminal obeys U+009B as it does ESC [.
bool is_control_character(std::string_view sequence) noexcept;

// A user's text made safe for a terminal: control characters other than tab and line feed, and
// bytes that are not UTF-8, become \xNN.
std::string printable(std::string_view text);

}  // namespace vmsrtl
