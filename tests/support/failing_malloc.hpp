// Replaces malloc with one that fails when told to. For one file of a program with one thread.
#pragma once

#include <cerrno>
#include <cstdlib>

#ifdef __has_feature
#define VMSRTL_TEST_HAS_FEATURE(name) __has_feature(name)
#else
#define VMSRTL_TEST_HAS_FEATURE(name) 0
#endif

namespace vmsrtl::test {

struct Shortage {
  long first = 0;      // the allocation that fails, counting from 1; 0 for none
  bool lasts = false;  // whether all the later ones do too
};

inline struct Heap {
  Shortage shortage;
  long requests = 0;
  long blocks_in_use = 0;

  template <class Allocate>
  void* serve(bool is_new_block, Allocate allocate) {
    ++requests;
    if (shortage.lasts ? requests >= shortage.first : requests == shortage.first) {
      errno = ENOMEM;
      return nullptr;
    }
    blocks_in_use += is_new_block ? 1 : 0;
    return allocate();
  }
} heap;

}  // namespace vmsrtl::test

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || \
    VMSRTL_TEST_HAS_FEATURE(address_sanitizer) || VMSRTL_TEST_HAS_FEATURE(thread_sanitizer)
inline constexpr bool malloc_is_replaced = false;
#else
inline constexpr bool malloc_is_replaced = true;

// NOLINTBEGIN(misc-definitions-in-headers): a replacement may not be inline
#pragma GCC visibility push(default)
extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);
void __libc_free(void* block);

void* malloc(std::size_t size) noexcept {
  return vmsrtl::test::heap.serve(true, [&] { return __libc_malloc(size); });
}
void* calloc(std::size_t count, std::size_t size) noexcept {
  return vmsrtl::test::heap.serve(true, [&] { return __libc_calloc(count, size); });
}
void* realloc(void* block, std::size_t size) noexcept {
  return vmsrtl::test::heap.serve(block == nullptr, [&] { return __libc_realloc(block, size); });
}
void free(void* block) noexcept {
  vmsrtl::test::heap.blocks_in_use -= block != nullptr ? 1 : 0;
  __libc_free(block);
}
}
#pragma GCC visibility pop
// NOLINTEND(misc-definitions-in-headers)
#endif
