// Times for tests, written as VMS writes them.
#pragma once

#include <starlet.h>

#include <boost/test/unit_test.hpp>
#include <cstdint>
#include <string>

#include "support/strings.hpp"

namespace vmsrtl::test {

inline std::int64_t time_of(std::string_view text) {
  std::int64_t time = 0;
  BOOST_REQUIRE_MESSAGE(sys$bintim(String{text}, &time) == 1, text);
  return time;
}

inline std::string text_of(std::int64_t time) {
  const String text{fixed, 23};
  unsigned short length = 0;
  BOOST_REQUIRE(sys$asctim(&length, text, &time) == 1);
  return text.text().substr(0, length);
}

}  // namespace vmsrtl::test
