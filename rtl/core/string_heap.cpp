#include "rtl/core/string_heap.hpp"

#include <algorithm>
#include <cstdlib>

#include "rtl/core/condition.hpp"

namespace vmsrtl::string_heap {
namespace {

constexpr std::size_t granule = 32;

Header* header_of(char* text) noexcept { return reinterpret_cast<Header*>(text - sizeof(Header)); }

}  // namespace

char* allocate(std::size_t size) {
  // The second header's worth is room to step away from the start of a page.
  constexpr std::size_t overhead = 2 * sizeof(Header);
  if (size > PTRDIFF_MAX - granule - overhead) fail(LIB$_INSVIRMEM);

  const std::size_t room = (std::max<std::size_t>(size, 1) + granule - 1) / granule * granule;
  char* const block = static_cast<char*>(std::malloc(overhead + room));
  if (block == nullptr) fail(LIB$_INSVIRMEM);

  const std::uint32_t offset =
      is_near_page_start(block + sizeof(Header)) ? overhead : sizeof(Header);
  char* const text = block + offset;
  *header_of(text) = {seal_for(text), offset, room};
  return text;
}

void release(char* text) noexcept {
  if (capacity(text) == 0) return;
  // Volatile, or a store just before free() is dropped and a stale copy of the descriptor would
  // still look valid.
  volatile Header* const header = header_of(text);
  header->seal = ~seal_for(text);
  std::free(text - header->offset);
}

}  // namespace vmsrtl::string_heap
