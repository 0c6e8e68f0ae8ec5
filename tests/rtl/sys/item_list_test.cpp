#include <iledef.h>
#include <ssdef.h>

#include <array>
#include <boost/test/unit_test.hpp>
#include <cstring>

#include "rtl/core/condition.hpp"
#include "rtl/sys/item_list.hpp"

BOOST_AUTO_TEST_SUITE(item_list)
using vmsrtl::read_item_list;

template <class Body>
unsigned failure_of(Body body) {
  return vmsrtl::returning_errors([&] { return body(), SS$_NORMAL; });
}

BOOST_AUTO_TEST_CASE(padding_is_not_read_and_a_longword_ends_the_list) {
  char letter = 0;
  std::array<unsigned short, 2> lengths{9, 9};
  // Unaligned, and exactly as long as it must be, so that the sanitizer sees any read beyond it.
  std::vector<char> bytes(1 + sizeof(ILE3) + 4, '\xFF');
  const ILE3 entry{1, 7, &letter, lengths.data()};
  constexpr std::size_t pointers = offsetof(ILE3, ile3$ps_bufaddr);
  std::memcpy(&bytes[1], &entry, 4);
  std::memcpy(&bytes[1 + pointers], reinterpret_cast<const char*>(&entry) + pointers,
              sizeof entry - pointers);
  std::memset(&bytes[1 + sizeof entry], 0, 4);

  const auto items = read_item_list(&bytes[1]);
  BOOST_TEST_REQUIRE(items.size() == 1U);
  BOOST_TEST(items[0].code == 7);
  BOOST_TEST(!items[0].store("XY"));
  BOOST_TEST(letter == 'X');
  BOOST_TEST((lengths == std::array<unsigned short, 2>{1, 9}));
}

BOOST_AUTO_TEST_CASE(a_chain_can_lead_to_the_64_bit_form) {
  std::string text = "#####";
  std::uint64_t length = UINT64_MAX;
  std::uint16_t number = 0x1234;
  std::array<ILEB_64, 2> wide{{{1, 2, -1, text.size(), text.data(), &length}, {}}};
  const std::array<ILE3, 2> list{{{2, 1, &number, nullptr}, {0, 0xFFFF, wide.data(), nullptr}}};

  const auto items = read_item_list(list.data());
  BOOST_TEST_REQUIRE(items.size() == 2U);
  BOOST_TEST(items[0].longword() == 0x1234U);
  BOOST_TEST(!items[0].store_number(0x5678'9ABC));
  BOOST_TEST(number == 0x9ABC);
  BOOST_TEST(items[1].store("abc"));
  BOOST_TEST(text == "abc##");
  BOOST_TEST(length == 3U);
}

BOOST_AUTO_TEST_CASE(bad_lists) {
  BOOST_TEST(read_item_list(nullptr).empty());
  ILE3 loop{0, 0xFFFF, &loop, nullptr};
  BOOST_TEST(failure_of([&] { read_item_list(&loop); }) == SS$_BADPARAM);

  const struct {
    ILE3 narrow{4, 1, nullptr, nullptr};
    ILE3 second = narrow;  // with 32-bit pointers, one alone would be followed by padding
    ILEB_64 wide{1, 2, -1, 0, nullptr, nullptr};
    int end = 0;
  } mixed;
  BOOST_TEST(failure_of([&] { read_item_list(&mixed); }) == SS$_BADPARAM);

  const std::array<ILE3, 2> no_buffer{{{4, 1, nullptr, nullptr}, {}}};
  BOOST_TEST(failure_of([&] { read_item_list(no_buffer.data())[0].store("a"); }) == SS$_ACCVIO);
}

BOOST_AUTO_TEST_SUITE_END()
