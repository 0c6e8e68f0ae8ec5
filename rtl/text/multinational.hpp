// The DEC Multinational Character Set, which is what 8-bit text means on VMS.
#pragma once

#include <algorithm>
#include <string_view>

namespace vmsrtl::multinational {

// Not Latin-1's rule: F7 (oe) has an upper case, while F0 and FE are unassigned and stay.
constexpr char to_upper(char c) noexcept {
  const auto byte = static_cast<unsigned char>(c);
  const bool is_lower =
      (byte >= 'a' && byte <= 'z') || (byte >= 0xE0 && byte <= 0xFD && byte != 0xF0);
  return is_lower ? static_cast<char>(byte - 0x20) : c;
}

constexpr bool equal_ignoring_case(std::string_view a, std::string_view b) noexcept {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return to_upper(x) == to_upper(y); });
}

}  // namespace vmsrtl::multinational
