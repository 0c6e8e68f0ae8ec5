#include "rtl/core/string_heap.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <cstring>
#include <vector>

BOOST_AUTO_TEST_SUITE(string_heap)
namespace heap = vmsrtl::string_heap;

// So many blocks that malloc puts some at every offset within a page.
BOOST_AUTO_TEST_CASE(every_block_knows_its_capacity) {
  std::vector<char*> blocks;
  std::size_t too_small = 0;
  for (std::size_t i = 0; i < 5000; ++i) {
    char* const text = blocks.emplace_back(heap::allocate(i % 300));
    too_small += heap::capacity(text) < std::max<std::size_t>(i % 300, 1) ? 1 : 0;
    std::memset(text, 'x', heap::capacity(text));
  }
  BOOST_TEST(too_small == 0U);
  for (char* const text : blocks) heap::release(text);
}

BOOST_AUTO_TEST_CASE(foreign_storage_after_an_unmapped_page_has_no_capacity) {
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  auto* const pages =
      static_cast<char*>(::mmap(nullptr, 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  BOOST_REQUIRE(::mprotect(pages + page, page, PROT_READ) == 0);
  for (std::size_t offset = 0; offset < 40; ++offset) {
    BOOST_TEST(heap::capacity(pages + page + offset) == 0U);
    heap::release(pages + page + offset);
  }
  ::munmap(pages, 2 * page);
}

BOOST_AUTO_TEST_SUITE_END()
