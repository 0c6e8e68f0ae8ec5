// Boost.Test is compiled here rather than linked, so a 32-bit or cross build needs only its
// headers.
#define BOOST_TEST_MODULE vmsrtl
#include <boost/test/included/unit_test.hpp>
