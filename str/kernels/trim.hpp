// The portable form of Kernels::trimmed_length. It is inline because on a line of ordinary length,
// the call to the AVX2 form costs more than its wider vectors save.
#pragma once

#include <bit>

#include "rtl/text/ascii.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace vmsrtl {

[[gnu::always_inline]] inline std::size_t portable_trimmed_length(std::string_view text) noexcept {
#ifdef __SSE2__  // every x86-64 processor has it
  const auto blanks_before = [](const char* end) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(end) - 1);
    return static_cast<std::uint32_t>(_mm_movemask_epi8(
        _mm_cmpeq_epi8(bytes, _mm_set1_epi8(' ')) | _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\t'))));
  };
  for (; text.size() >= 32; text.remove_suffix(32)) {
    const char* const end = text.data() + text.size();
    const std::uint32_t kept = ~(blanks_before(end) << 16 | blanks_before(end - 16));
    if (kept != 0) return text.size() - std::countl_zero(kept);
  }
#endif
  return ascii::trim_right(text).size();
}

}  // namespace vmsrtl
