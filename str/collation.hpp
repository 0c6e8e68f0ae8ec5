// Dictionary order for the DEC Multinational set and its national variants.
#pragma once

#include <cstdint>
#include <string_view>

namespace vmsrtl {

// The numbers are those that STR$COMPARE_MULTI takes.
enum class Language : std::uint8_t {
  multinational = 1,
  danish,
  finnish_swedish,
  german,
  norwegian,
  spanish
};

// Less than, equal to or greater than 0. The shorter string is padded with blanks. Letters decide,
// then accents, then case with lower case first: each over the whole string before the next.
int collate(std::string_view a, std::string_view b, Language language, bool ignore_case) noexcept;

}  // namespace vmsrtl
