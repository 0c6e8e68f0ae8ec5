// Moving and measuring runs of bytes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "rtl/core/arguments.hpp"

namespace vmsrtl {

namespace detail {

#if defined(__i386__) && !defined(__SSE__)  // no vector registers
using Block16 = std::array<char, 16>;
#else
using Block16 [[gnu::vector_size(16)]] = char;
#endif

// Moves the blocks at `offsets`, which may overlap. All are loaded before any is stored.
template <class Block, class... Offsets>
[[gnu::always_inline]] inline void move_blocks(char* out, const char* in,
                                               Offsets... offsets) noexcept {
  const auto store = [&](auto... blocks) { (store_unaligned(out + offsets, blocks), ...); };
  store(load_unaligned<Block>(in + offsets)...);
}

}  // namespace detail

// memmove, without the call that would cost more than a short string's bytes do.
[[gnu::always_inline]] inline void move_bytes(char* out, std::string_view text) noexcept {
  const char* const in = text.data();
  const std::size_t size = text.size();
  if (size == 1) {
    *out = *in;
  } else if (size > 64) {
    std::memmove(out, in, size);
  } else if (size > 32) {
    detail::move_blocks<detail::Block16>(out, in, 0, 16, size - 32, size - 16);
  } else if (size >= 16) {
    detail::move_blocks<detail::Block16>(out, in, 0, size - 16);
  } else if (size >= 8) {
    detail::move_blocks<std::uint64_t>(out, in, 0, size - 8);
  } else if (size >= 4) {
    detail::move_blocks<std::uint32_t>(out, in, 0, size - 4);
  } else if (size != 0) {
    detail::move_blocks<std::uint16_t>(out, in, 0, size - 2);
  }
}

inline bool overlap(std::string_view a, std::string_view b) noexcept {
  const auto a_start = reinterpret_cast<std::uintptr_t>(a.data());
  const auto b_start = reinterpret_cast<std::uintptr_t>(b.data());
  return a_start < b_start + b.size() && b_start < a_start + a.size();
}

// SIZE_MAX if the sum overflows, as one large string given many times can make it.
inline std::size_t total_size(std::span<const std::string_view> pieces) noexcept {
  std::size_t total = 0;
  for (const std::string_view piece : pieces) {
    if (__builtin_add_overflow(total, piece.size(), &total)) return SIZE_MAX;
  }
  return total;
}

}  // namespace vmsrtl
