// The runs on VAX/VMS 7.1 and Alpha V8.4, and the STR$ manual's worked examples.
#include <ssdef.h>
#include <str$routines.h>
#include <strdef.h>

#include <boost/test/unit_test.hpp>
#include <functional>

#include "support/strings.hpp"

BOOST_AUTO_TEST_SUITE(runs)
using namespace vmsrtl::test;
using namespace std::string_literals;

constexpr unsigned ok = SS$_NORMAL;
constexpr unsigned bad_position = STR$_ILLSTRPOS;
constexpr unsigned bad_range = STR$_ILLSTRSPE;

// The call takes the destination, then the source.
using Call = std::function<unsigned(const void*, const void*)>;

struct Row {
  Call call;
  std::string source;
  std::string result;
  unsigned status = ok;
};

// Each row runs from every class into every class, at capacities around the result's length, and
// then with one string as both source and destination.
void check(std::initializer_list<Row> rows) {
  for (const Row& row : rows) {
    const auto expect = [&](const String& to, const String& from, Shape shape,
                            std::size_t capacity) {
      const unsigned status = row.call(to, from);
      const bool is_cut = !shape.is_dynamic() && capacity < row.result.size();
      if (status == (is_cut ? STR$_TRU : row.status) &&
          to.text() == after_copy(row.result, shape, capacity))
        return;
      BOOST_ERROR("row " << &row - rows.begin() << " into " << shape.name() << " of " << capacity
                         << ": " << std::hex << status << " [" << to.text() << "]");
    };
    for (const Shape shape : all_shapes()) {
      for (std::size_t capacity = 0; capacity <= row.result.size() + 1; ++capacity) {
        for (const Shape from : all_shapes())
          expect({shape, capacity}, {row.source, from}, shape, capacity);
      }
      const String both{row.source, shape};
      expect(both, both, shape, row.source.size());
    }
  }
  BOOST_TEST(rows.size() > 0U);
}

Call left(int end) {
  return [=](const void* to, const void* from) { return str$left(to, from, &end); };
}
Call right(int start) {
  return [=](const void* to, const void* from) { return str$right(to, from, &start); };
}
Call pos_extr(int start, int end) {
  return [=](const void* to, const void* from) { return str$pos_extr(to, from, &start, &end); };
}
Call len_extr(int start, int length) {
  return [=](const void* to, const void* from) { return str$len_extr(to, from, &start, &length); };
}
Call replace(int start, int end, const char* text = "xyz") {
  return [=](const void* to, const void* from) {
    return str$replace(to, from, &start, &end, String{text});
  };
}
Call element(int number, const char* delimiter = ",") {
  return [=](const void* to, const void* from) {
    return str$element(to, &number, String{delimiter}, from);
  };
}
Call translate(const std::string& translation, const std::string& match) {
  return [=](const void* to, const void* from) {
    return str$translate(to, from, String{translation}, String{match});
  };
}
Call dupl_char(int count, const char* character) {
  return [=](const void* to, const void*) { return str$dupl_char(to, &count, character); };
}
unsigned trim(const void* to, const void* from) { return str$trim(to, from); }

BOOST_AUTO_TEST_CASE(copies) {
  const auto copy_r = [](const void* to, const void*) {
    const std::uint16_t length = 4;
    return str$copy_r(to, &length, "CDEFGH");
  };
  const auto copy_r_64 = [](const void* to, const void*) {
    const std::uint64_t length = 0;
    return str$copy_r_64(to, &length, nullptr);
  };
  check({{str$copy_dx, "HELLO", "HELLO"},
         {str$copy_dx, "ABCDEF", "ABCDEF"},
         {str$copy_dx, "", ""},
         {str$copy_dx, "A\0B"s, "A\0B"s},
         {copy_r, "", "CDEF"},
         {copy_r_64, "old", ""}});
}

BOOST_AUTO_TEST_CASE(concatenation) {
  const String a{"A"};
  const String c{"C", varying};
  const String d{"D"};
  const void* const first = a;
  const void* const third = c;
  const void* const last = d;
  check(
      {{[=](const void* to, const void* from) { return str$concat(to, first, from, third, last); },
        "B", "ABCD"},
       {[=](const void* to, const void* from) { return str$concat(to, first, from, last); }, "BC",
        "ABCD"},
       {[=](const void* to, const void* from) { return str$concat(to, from, last, from); }, "AB",
        "ABDAB"},
       {[=](const void* to, const void* from) { return str$concat(to, from, last); }, "ABC",
        "ABCD"},
       {[](const void* to, const void* from) { return str$concat(to, from); }, "ABC", "ABC"}});
}

BOOST_AUTO_TEST_CASE(append_and_prefix) {
  const struct {
    decltype(&str$append) routine;
    Shape shape;
    std::size_t capacity;
    std::string before, added, after;
    unsigned status;
  } rows[] = {
      {str$append, dynamic, 4, "DOG/", "CAT", "DOG/CAT", ok},
      {str$append, dynamic, 0, "", "XY", "XY", ok},
      {str$append, dynamic, 2, "AB", "", "AB", ok},
      {str$append, dynamic_64, 3, "ABC", "XY", "ABCXY", ok},
      {str$append, varying, 9, "ABC", "XY", "ABCXY", ok},
      {str$append, varying, 4, "ABC", "XY", "ABCX", STR$_TRU},
      {str$prefix, dynamic, 3, "EFG", "ABCD", "ABCDEFG", ok},
      {str$prefix, dynamic, 0, "", "XY", "XY", ok},
      {str$prefix, varying, 9, "ABC", "XY", "XYABC", ok},
      {str$prefix, varying, 4, "ABC", "XY", "XYAB", STR$_TRU},
  };
  for (const auto& row : rows) {
    const String string{row.shape, row.capacity, row.before};
    BOOST_TEST(row.routine(string, String{row.added}) == row.status);
    BOOST_TEST(string.text() == row.after);
  }
  for (const auto routine : {str$append, str$prefix}) {
    const String string{"AB", dynamic};
    std::string expected = "AB";
    for (int i = 0; i < 14; ++i, expected += expected) routine(string, string);
    BOOST_TEST((string.text() == expected));
  }
}

BOOST_AUTO_TEST_CASE(left_and_right) {
  check({{left(3), "ABCDE", "ABC"},
         {left(0), "ABCDE", ""},
         {left(-1), "ABCDE", "", bad_position},
         {left(5), "ABCDE", "ABCDE"},
         {left(6), "ABCDE", "ABCDE", bad_position},
         {left(9), "MAGIC CARPET", "MAGIC CAR"},
         {right(3), "ABCDE", "CDE"},
         {right(0), "ABCDE", "ABCDE", bad_position},
         {right(INT32_MIN), "ABCDE", "ABCDE", bad_position},
         {right(5), "ABCDE", "E"},
         {right(6), "ABCDE", ""},
         {right(99), "ABCDE", "", bad_position}});
}

BOOST_AUTO_TEST_CASE(extraction) {
  check({{pos_extr(2, 4), "ABCDE", "BCD"},
         {pos_extr(3, 3), "ABCDE", "C"},
         {pos_extr(0, 2), "ABCDE", "AB", bad_position},
         {pos_extr(4, 2), "ABCDE", "", bad_range},
         {pos_extr(2, 0), "ABCDE", "", bad_range},
         {pos_extr(6, 8), "ABCDE", "", bad_position},
         {pos_extr(5, 9), "ABCDE", "E", bad_position},
         {len_extr(2, 3), "ABCDE", "BCD"},
         {len_extr(5, 1), "ABCDE", "E"},
         {len_extr(0, 2), "ABCDE", "AB", bad_position},
         {len_extr(-1, 3), "ABCDE", "ABC", bad_position},
         {len_extr(4, 5), "ABCDE", "DE", bad_range},
         {len_extr(4, INT32_MAX), "ABCDE", "DE", bad_range},
         {len_extr(6, 1), "ABCDE", "", bad_range},
         {len_extr(2, 0), "ABCDE", ""},
         {len_extr(2, -1), "ABCDE", "", STR$_NEGSTRLEN}});
}

BOOST_AUTO_TEST_CASE(replacement) {
  check({{replace(2, 3), "ABCDE", "AxyzDE"},
         {replace(1, 1), "ABCDE", "xyzBCDE"},
         {replace(0, 2), "ABCDE", "xyzCDE", bad_position},
         {replace(4, 9), "ABCDE", "ABCxyz", bad_position},
         {replace(6, 6), "ABCDE", "ABCDExyz", bad_position},
         {replace(3, 2), "ABCDE", "ABxyzCDE", bad_range},
         {replace(4, 1), "ABCDE", "ABCxyzBCDE", bad_range},
         {replace(2, 3, "XYZ"), "ABCD", "AXYZD"}});
}

BOOST_AUTO_TEST_CASE(elements) {
  check({{element(0), "AB,C,,D", "AB"},
         {element(1), "AB,C,,D", "C"},
         {element(2), "AB,C,,D", ""},
         {element(3), "AB,C,,D", "D"},
         {element(-1), "AB,C,,D", "AB"},
         {element(0), "ALL", "ALL"},
         {element(2, "^"), "MON^TUE^WED^THU^FRI^SAT^SUN", "WED"}});
  const String kept{"kept", dynamic};
  BOOST_TEST(element(4)(kept, String{"AB,C,,D"}) == STR$_NOELEM);
  BOOST_TEST(element(0, ",,")(kept, String{"A"}) == STR$_INVDELIM);
  BOOST_TEST(element(0, "")(kept, String{"A"}) == STR$_INVDELIM);
  BOOST_TEST(kept.text() == "kept");
}

BOOST_AUTO_TEST_CASE(duplication) {
  check({{dupl_char(4, "A"), "", "AAAA"},
         {dupl_char(5, nullptr), "", "     "},
         {dupl_char(0, "Z"), "", ""},
         {dupl_char(-1, "Z"), "", "", STR$_NEGSTRLEN},
         {[](const void* to, const void*) { return str$dupl_char(to); }, "", " "},
         {[](const void* to, const void*) { return str$dupl_char(to, 0, "Z"); }, "", "Z"}});
}

BOOST_AUTO_TEST_CASE(edits) {
  check({{translate("xyz", "ABC"), "ABCDA", "xyzDx"},
         {translate("x", "ABC"), "ABCDA", "x  Dx"},
         {translate("", "ABC"), "ABCDA", "   D "},
         {translate("xyz", ""), "ABCDA", "ABCDA"},
         {translate("xy\xFF", "AA\0"s), "A\0"s, "x\xFF"},
         {translate("abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), "TEST", "test"},
         {str$upcase, "abcd", "ABCD"},
         {str$upcase, "\xE0\xE9z\0a"s, "\xC0\xC9Z\0A"s},
         {str$upcase, "\xDF\xF0\xF7\xFD\xFE\xFF", "\xDF\xF0\xD7\xDD\xFE\xFF"},
         {trim, "AB\t ", "AB"},
         {trim, "   ", ""},
         {trim, " A B\n\0 "s, " A B\n\0"s}});
}

BOOST_AUTO_TEST_CASE(trim_reports_what_it_stored) {
  for (const auto& [text, stored] : {std::pair{"AB\t ", 2}, {"   ", 0}, {"ABCDE ", 3}}) {
    std::array<std::uint16_t, 2> length{0xAAAA, 0xAAAA};
    str$trim(String{fixed, 3}, String{text}, length.data());
    BOOST_TEST((length[0] == stored && length[1] == 0xAAAA));
  }
  for (const Shape shape : {fixed, dynamic}) {
    String string{"AB   ", shape};
    BOOST_TEST(str$trim(string, string, string.length_field()) == ok);
    BOOST_TEST(string.text() == "AB");
  }
}

BOOST_AUTO_TEST_CASE(comparisons) {
  const struct {
    std::string a, b;
    int padded, blind;
    unsigned exact;
  } rows[] = {
      {"ABC", "ABC", 0, 0, 0},        {"", "", 0, 0, 0},           {"ABC", "BCD  ", -1, -1, 1},
      {"AB", "ABC", -1, -1, 1},       {"AB ", "AB", 0, 0, 1},      {"AB", "AB\t", 1, -1, 1},
      {"abc", "ABC", 1, 0, 1},        {"", "A", -1, -1, 1},        {"A", "\xC1", -1, -1, 1},
      {"KITTEN", "kItTeN", -1, 0, 1}, {"frog", "Frogs", 1, -1, 1}, {"A\0a"s, "A\0B"s, 1, -1, 1},
      {"\xE9", "\xC9", 1, 0, 1},      {"_", "a", -1, 1, 1},
  };
  for (const auto& row : rows) {
    for (const Shape shape : all_shapes()) {
      BOOST_TEST_INFO_SCOPE(row.a << " with " << row.b);
      const String a{row.a, shape};
      const String b{row.b};
      BOOST_TEST((str$compare(a, b) == row.padded && str$compare(b, a) == -row.padded));
      BOOST_TEST((str$case_blind_compare(a, b) == row.blind &&
                  str$case_blind_compare(b, a) == -row.blind));
      BOOST_TEST(str$compare_eql(a, b) == row.exact);
    }
  }
}

BOOST_AUTO_TEST_CASE(multinational_comparison) {
  BOOST_TEST(str$compare_multi(String{"abc"}, String{"ABC"}) == -1);
  BOOST_TEST(str$compare_multi(String{"abc"}, String{"ABC"}, 1) == 0);
  BOOST_TEST(str$compare_multi(String{"abc"}, String{"ABC"}, 2) == -1);
  BOOST_TEST(str$compare_multi(String{"AB "}, String{"AB"}) == 0);
  BOOST_TEST(str$compare_multi(String{"\xE9"}, String{"E"}, 1) == 1);

  const std::pair<unsigned, std::vector<const char*>> ascending[] = {
      {1,
       {"\t", "", "9", "@", "a", "A", "\xE0", "\xC1", "\xE2", "\xE3", "\xE4", "Ab",
        "\xE1"
        "b",
        "ac", "c", "\xE7", "cb"}},
      {1,
       {"nz", "\xF1", "od", "\xF7", "of", "sr", "\xDF", "st", "\xFD", "z", "\xE6", "\xF8", "\xE5",
        "[", "`", "{", "\xBF"}},
      {2,
       {"x", "\xFC", "z",
        "\xE6"
        "a",
        "\xE4"
        "b",
        "\xE6"
        "c",
        "\xF8"
        "a",
        "\xF6"
        "b",
        "\xF8"
        "c",
        "\xE5"}},
      {3, {"z", "\xE5", "\xE4", "\xF6"}},
      {4, {"a", "\xE4", "b"}},
      {5, {"z", "\xE4", "\xF6", "\xE5"}},
      {6, {"cz", "ch", "Ch", "CH", "d", "lz", "ll", "m"}},
  };
  for (const auto& [language, words] : ascending) {
    for (std::size_t i = 1; i < words.size(); ++i) {
      BOOST_TEST_INFO_SCOPE("language " << language << ", word " << i);
      BOOST_TEST(str$compare_multi(String{words[i - 1]}, String{words[i]}, 0, language) == -1);
      BOOST_TEST(str$compare_multi(String{words[i]}, String{words[i - 1]}, 0, language) == 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(positions) {
  const struct {
    std::string text, part;
    int start;
    unsigned position;
  } rows[] = {{"KITTEN", "TEN", 1, 4}, {"ABCAB", "AB", 2, 4},  {"ABCAB", "AB", -2, 1},
              {"ABCAB", "AB", 9, 0},   {"ABCAB", "AB", 5, 0},  {"ABC", "", 1, 1},
              {"ABC", "", 3, 3},       {"ABC", "", 9, 4},      {"", "A", 1, 0},
              {"", "", 1, 1},          {"A\0B"s, "\0B"s, 1, 2}};
  for (const auto& row : rows) {
    BOOST_TEST(str$position(String{row.text, varying}, String{row.part}, &row.start) ==
               row.position);
  }
  BOOST_TEST(str$position(String{"ABAB"}, String{"AB"}) == 1U);
}

BOOST_AUTO_TEST_CASE(sets) {
  const struct {
    std::string text, set;
    int in, not_in;
  } rows[] = {{"ABCDE", "XDC", 3, 1}, {"ABCDE", "XY", 0, 1},
              {"", "A", 0, 1},        {"ABC", "", 0, 0},
              {"", "", 0, 0},         {"ABC", "A", 1, 2},
              {"ABA", "BA", 1, 0},    {"ABCDEFGHIJK", "XYZA", 1, 2},
              {"A\0"s, "\0"s, 2, 1}};
  for (const auto& row : rows) {
    BOOST_TEST(str$find_first_in_set(String{row.text}, String{row.set}) == row.in);
    BOOST_TEST(str$find_first_not_in_set(String{row.text}, String{row.set}) == row.not_in);
  }
}

BOOST_AUTO_TEST_CASE(first_substring) {
  const struct {
    const char *text, *a, *b, *c;
    int index, which;
  } rows[] = {{"CHUCKLE", "ING", "CK", "TH", 4, 2}, {"FOURTH", "ING", "CK", "TH", 5, 3},
              {"ABCDE", "DE", "BCDE", "C", 2, 2},   {"ABCDE", "AB", "A", "ABC", 1, 1},
              {"ABCDE", "X", "Y", "ABCDEF", 0, 0},  {"ABCDE", "A", "", "B", 1, 2}};
  for (const auto& row : rows) {
    int index = -1;
    int which = -1;
    const unsigned found =
        str$find_first_substring(String{row.text}, &index, &which, String{row.a}.descriptor(),
                                 String{row.b}.descriptor(), String{row.c}.descriptor());
    BOOST_TEST((found == (row.index != 0 ? 1U : 0U) && index == row.index && which == row.which),
               row.text);
  }
}

BOOST_AUTO_TEST_CASE(wildcards) {
  const char* const exact = "Must match me exactly.";
  const std::tuple<const char*, const char*, bool> rows[] = {
      {"abc", "abc", true},
      {"abc", "a*", true},
      {"abc", "*c", true},
      {"abc", "ABC", false},
      {"", "*", true},
      {"", "", true},
      {"abc", "", false},
      {"abcabc", "*b*c", true},
      {"a*c", "a\\*c", false},
      {"abc", "a%c", true},
      {"abc", "%%%%", false},
      {"a*", "ab", false},
      {exact, exact, true},
      {"Must match me exactly", exact, false},
      {"must match me exactly", exact, false},
      {"Will this work? Must match me exactly.", exact, false}};
  for (const auto& [candidate, pattern, matches] : rows) {
    BOOST_TEST(
        str$match_wild(String{candidate}, String{pattern}) == (matches ? STR$_MATCH : STR$_NOMATCH),
        candidate << " with " << pattern);
  }
}

BOOST_AUTO_TEST_CASE(allocation) {
  dsc$descriptor_d string{0, DSC$K_DTYPE_T, DSC$K_CLASS_D, nullptr};
  std::uint16_t length = 0;
  BOOST_TEST((str$get1_dx(&length, &string) == ok && string.dsc$a_pointer == nullptr));
  length = 10;
  BOOST_TEST((str$get1_dx(&length, &string) == ok && string.dsc$w_length == 10));
  const void* const storage = string.dsc$a_pointer;
  str$copy_dx(&string, String{"XY"});
  void* address = nullptr;
  BOOST_TEST(
      (str$analyze_sdesc(&string, &length, &address) == 2 && length == 2 && address == storage));
  BOOST_TEST(
      (str$free1_dx(&string) == ok && string.dsc$a_pointer == nullptr && string.dsc$w_length == 0));
  BOOST_TEST(str$free1_dx(&string) == ok);

  String wide{dynamic_64, 0};
  std::uint64_t size = 70000;
  std::array<std::uint16_t, 2> type{0xAAAA, 0xAAAA};
  BOOST_TEST(str$get1_dx_64(&size, wide.descriptor()) == ok);
  BOOST_TEST(str$analyze_sdesc_64(wide, &size, &address, type.data()) == 70000U);
  BOOST_TEST((type[0] == 1 && type[1] == 0xAAAA));
}

BOOST_AUTO_TEST_CASE(a_steady_state_keeps_its_storage) {
  const String string{dynamic, 100};
  String piece{"abc  "};
  const void* const storage = string.pointer();
  for (const Call& call : {Call{str$copy_dx}, Call{str$append}, Call{str$upcase}, Call{trim},
                           left(2), replace(1, 1)}) {
    call(string, piece);
    str$concat(string, string, piece.descriptor());
    str$upcase(string, string);
    BOOST_TEST(static_cast<const void*>(string.pointer()) == storage);
  }
}

BOOST_AUTO_TEST_SUITE_END()
