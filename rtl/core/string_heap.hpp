// Storage for dynamic strings.
//
// A block's capacity lies just before its text, because the descriptor's length field cannot be
// trusted with it: callers overwrite that field. Blocks come from malloc, whose per-thread caches
// keep threads from contending and let leak checkers see every string.
#pragma once

#include <cstddef>
#include <cstdint>

namespace vmsrtl::string_heap {

// Programs also mark their own buffers and literals as class D. The seal tells those from ours, so
// that they are never freed or overrun.
struct [[gnu::packed, gnu::may_alias]] Header {
  std::uint32_t seal;
  std::uint32_t offset;  // from the malloc block to the text
  std::uint64_t capacity;
};

inline std::uint32_t seal_for(const char* text) noexcept {
  return static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(text)) ^ 0xD5C0'7E47U;
}

// Whether looking for a header would touch the page before, which may not be mapped. The heap
// never hands out such an address, and it counts null and a 64-bit descriptor's -1 among them.
inline bool is_near_page_start(const char* text) noexcept {
  constexpr std::uintptr_t smallest_page = 4096;
  return (reinterpret_cast<std::uintptr_t>(text) + 1) % smallest_page <= sizeof(Header);
}

// How many bytes fit at `text`: 0 if it is null or did not come from allocate().
[[gnu::no_sanitize_address, gnu::no_sanitize_thread]] inline std::size_t capacity(
    const char* text) noexcept {
  if (is_near_page_start(text)) return 0;
  const auto* header = reinterpret_cast<const Header*>(text - sizeof(Header));
  return header->seal == seal_for(text) ? static_cast<std::size_t>(header->capacity) : 0;
}

// Room for at least `size` bytes. Fails with LIB$_INSVIRMEM.
char* allocate(std::size_t size);

// Does nothing if `text` is null or did not come from allocate().
void release(char* text) noexcept;

}  // namespace vmsrtl::string_heap
