#include "str/compare.entries.hpp"

#include "rtl/text/multinational.hpp"
#include "str/collation.hpp"
#include "str/entry.hpp"
#include "str/kernels/kernels.hpp"

namespace vmsrtl {
namespace {

std::int32_t sign_of(int difference) { return (difference > 0 ? 1 : 0) - (difference < 0 ? 1 : 0); }

int difference(char a, char b) {
  return static_cast<unsigned char>(a) - static_cast<unsigned char>(b);
}

// How the part of `text` past `common` compares with blanks.
int compare_tail(std::string_view text, std::size_t common) {
  static constexpr ByteSet not_space = ByteSet{" "}.complement();
  if (text.size() == common) return 0;
  const std::size_t at = kernels().find_in_set(text.substr(common), not_space);
  return at == not_found ? 0 : difference(text[common + at], ' ');
}

int compare_padded(std::string_view a, std::string_view b) {
  const std::size_t common = std::min(a.size(), b.size());
  const int order = a.substr(0, common).compare(b.substr(0, common));
  return order != 0 ? order : compare_tail(a, common) - compare_tail(b, common);
}

int compare_blind(std::string_view a, std::string_view b) {
  const std::size_t common = std::min(a.size(), b.size());
  const std::size_t at = kernels().blind_mismatch(a.data(), b.data(), common);
  if (at != not_found)
    return difference(multinational::to_upper(a[at]), multinational::to_upper(b[at]));
  // Not true padding: on VMS any tail but blanks makes its string the greater, even a tab.
  return std::abs(compare_tail(a, common)) - std::abs(compare_tail(b, common));
}

Language language_from(std::uint32_t number) {
  if (number > static_cast<std::uint32_t>(Language::spanish)) fail(LIB$_INVARG);
  return number == 0 ? Language::multinational : static_cast<Language>(number);
}

}  // namespace

std::int32_t str$compare(const Descriptor* first, const Descriptor* second) {
  return str_entry(
      [&] { return sign_of(compare_padded(read_string(first), read_string(second))); });
}

std::int32_t str$case_blind_compare(const Descriptor* first, const Descriptor* second) {
  return str_entry([&] { return sign_of(compare_blind(read_string(first), read_string(second))); });
}

std::uint32_t str$compare_eql(const Descriptor* first, const Descriptor* second) {
  return str_entry([&] { return read_string(first) == read_string(second) ? 0U : 1U; });
}

std::int32_t str$compare_multi(const Descriptor* first, const Descriptor* second,
                               std::uint32_t flags, std::uint32_t language) {
  return str_entry([&] {
    return sign_of(collate(read_string(first), read_string(second), language_from(language),
                           (flags & 1U) != 0));
  });
}

}  // namespace vmsrtl
