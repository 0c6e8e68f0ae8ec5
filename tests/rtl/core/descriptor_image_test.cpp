#include <libdef.h>
#include <ssdef.h>
#include <vmsrtl/descriptor_image.h>

#include <boost/test/unit_test.hpp>
#include <vector>

BOOST_AUTO_TEST_SUITE(descriptor_image)

using Bytes = std::vector<unsigned char>;

BOOST_AUTO_TEST_CASE(images_are_exact_in_both_directions) {
  const std::pair<vmsrtl_descriptor_image, Bytes> rows[] = {
      {{8, 14, 1, 0x0102, 0x7FFE0304}, {2, 1, 14, 1, 4, 3, 0xFE, 0x7F}},
      // A length of 1 alone does not make the 64-bit form.
      {{8, 14, 2, 1, 0x200}, {1, 0, 14, 2, 0, 2, 0, 0}},
      {{24, 37, 11, 0x0100000005, 0x0807060504030201},
       {1, 0, 37, 11, 0xFF, 0xFF, 0xFF, 0xFF, 5, 0, 0, 0, 1, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8}},
  };
  for (const auto& [image, bytes] : rows) {
    Bytes encoded(bytes.size());
    BOOST_TEST(vmsrtl_descriptor_encode(&image, encoded.data(), encoded.size()) == SS$_NORMAL);
    BOOST_TEST(encoded == bytes, boost::test_tools::per_element());
    BOOST_TEST(vmsrtl_descriptor_encode(&image, encoded.data(), encoded.size() - 1) == LIB$_INVARG);

    vmsrtl_descriptor_image read{};
    BOOST_TEST(vmsrtl_descriptor_decode(bytes.data(), bytes.size(), &read) == SS$_NORMAL);
    BOOST_TEST((read.size == image.size && read.data_type == image.data_type &&
                read.class_code == image.class_code && read.length == image.length &&
                read.address == image.address));
    BOOST_TEST(vmsrtl_descriptor_decode(bytes.data(), bytes.size() - 1, &read) == LIB$_INVSTRDES);
  }
}

BOOST_AUTO_TEST_CASE(what_the_short_form_cannot_hold_is_refused) {
  const vmsrtl_descriptor_image rows[] = {{8, 14, 1, 65536, 0},
                                          {8, 14, 1, 0, 0x100000000},
                                          {8, 14, 1, 1, 0xFFFFFFFF},
                                          {12, 14, 1, 0, 0}};
  for (const auto& image : rows) {
    Bytes bytes(24);
    BOOST_TEST(vmsrtl_descriptor_encode(&image, bytes.data(), bytes.size()) == LIB$_INVSTRDES);
  }
}

BOOST_AUTO_TEST_SUITE_END()
