#include "rtl/text/utf8.hpp"

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_SUITE(utf8)

BOOST_AUTO_TEST_CASE(only_well_formed_sequences_are_utf8) {
  for (const char* text : {"", "plain", "\xC3\xA9", "\xE2\x82\xAC", "\xF4\x8F\xBF\xBF"}) {
    BOOST_TEST(vmsrtl::is_utf8(text));
  }
  for (const char* text :
       {"\xE9", "\xC0\xAF", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    BOOST_TEST(!vmsrtl::is_utf8(text));
  }
}

BOOST_AUTO_TEST_CASE(printable_shows_what_a_terminal_would_obey) {
  BOOST_TEST(vmsrtl::printable("caf\xC3\xA9\t\n") == "caf\xC3\xA9\t\n");
  BOOST_TEST(vmsrtl::printable("\x1B[2J\r\xE9\xC2\x9B") == "\\x1B[2J\\x0D\\xE9\\xC2\\x9B");
}

BOOST_AUTO_TEST_SUITE_END()
