#include "rtl/text/text_file.hpp"

#include <boost/test/unit_test.hpp>

#include "rtl/text/code_pages.hpp"
#include "rtl/text/files.hpp"
#include "support/scratch.hpp"

BOOST_AUTO_TEST_SUITE(text_file)
using namespace vmsrtl;
using namespace std::string_literals;
using Lines = std::vector<std::string>;

BOOST_AUTO_TEST_CASE(every_form_gives_the_same_lines) {
  const std::string forms[] = {
      "A 1\n\nB\n",
      "A 1\n\nB",
      "A 1\r\n\r\nB\r\n\x1A",
      "A 1\r\n\nB\r\r\n",
      "A 1\r\rB\r",
      "A 1\n\nB\n\0\0\0"s,
      "\357\273\277A 1\n\nB\n",
      "\xFF\xFE"
      "A\0 \0"
      "1\0\n\0\n\0B\0"s,
      "A\0 \0"
      "1\0\n\0\n\0B\0"s,
      "\0A\0 \0"
      "1\0\n\0\n\0B"s,
      "\3\0A 1\0\0\0\3\0B\r\n\0"s,
      "\xC1\x40\xF1\x15\x15\xC2\x15",
      "\xC1\x40\xF1\x0D\x25\x25\xC2",
      "\0\7\0\0\xC1\x40\xF1\0\4\0\0\0\5\0\0\xC2"s,
  };
  for (const std::string& bytes : forms) {
    BOOST_TEST_INFO_SCOPE("form " << &bytes - forms);
    BOOST_TEST(decode_text(bytes, "f").lines == (Lines{"A 1", "", "B"}),
               boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(fixed_ebcdic_records_of_any_usual_length) {
  for (const std::size_t length : {80, 133, 256}) {
    std::string bytes;
    for (int i = 0; i < 10; ++i) bytes += "\xC1\xC2" + std::string(length - 2, '\x40');
    const TextFile file = decode_text(bytes, "f");
    BOOST_TEST((file.encoding == Encoding::ebcdic));
    BOOST_TEST((file.lines == Lines(10, "AB" + std::string(length - 2, ' '))), length);
  }
}

BOOST_AUTO_TEST_CASE(eight_bit_text_keeps_its_bytes) {
  const TextFile file = decode_text("caf\xE9 @ 5%\n", "f");
  BOOST_TEST((file.encoding == Encoding::eight_bit && file.lines == Lines{"caf\xE9 @ 5%"}));
  BOOST_TEST((decode_text("caf\xC3\xA9", "f").encoding == Encoding::unicode));
  BOOST_TEST(decode_text("", "f").lines.empty());
  BOOST_CHECK_THROW(decode_text("\xFF\xFE"
                                "A",
                                "f"),
                    FileError);
}

BOOST_AUTO_TEST_CASE(conversion_counts_what_it_loses) {
  BOOST_TEST(convert_text("\xD7", "DEC-MCS", "UTF-8").text == "\xC5\x92");
  const Converted lossy = convert_text("a\xE2\x82\xAC\xC3\xA9", "UTF-8", "DEC-MCS");
  BOOST_TEST((lossy.text == "a?\xE9" && lossy.failures == 1));
  BOOST_CHECK_THROW(convert_text("", "NO-SUCH", "UTF-8"), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_bad_or_unfinished_last_character_is_one_failure) {
  for (const auto& [encoding, bytes] : {std::pair{"CP949", "a\xA2\xE8"},
                                        {"ISO-2022-CN-EXT", "a\x0E"},
                                        {"GB18030", "a\x81\x30\x81"},
                                        {"UTF-8", "a\xE2\x82"}}) {
    const Converted converted = convert_text(bytes, encoding, "UTF-8");
    BOOST_TEST((converted.text == "a?" && converted.failures == 1), encoding);
  }
}

BOOST_AUTO_TEST_CASE(replacing_keeps_permissions_and_links) {
  namespace fs = std::filesystem;
  const test::ScratchFolder folder;
  const std::string file = folder.write("file", "old");
  const std::string link = folder.path() + "/link";
  fs::permissions(file, fs::perms::owner_all);
  fs::create_symlink(file, link);
  replace_file(link, "new");
  BOOST_TEST(read_file(file) == "new");
  BOOST_TEST((fs::is_symlink(link) && fs::status(file).permissions() == fs::perms::owner_all));
  BOOST_TEST(std::distance(fs::directory_iterator{folder.path()}, {}) == 2);

  BOOST_CHECK_THROW(read_file(file, 2), FileError);
  BOOST_CHECK_THROW(read_file(folder.path()), FileError);
  BOOST_CHECK_THROW(replace_file(folder.path(), ""), FileError);
}

BOOST_AUTO_TEST_SUITE_END()
