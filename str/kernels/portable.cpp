#include <cstring>

#include "rtl/text/multinational.hpp"
#include "str/kernels/kernels.hpp"
#include "str/kernels/trim.hpp"

namespace vmsrtl {
namespace {

// string_view::find is quadratic on a text such as "aaaa...". glibc's memmem is not.
std::size_t find(std::string_view text, std::string_view pattern) noexcept {
  if (pattern.size() > text.size()) return not_found;
  if (pattern.empty()) return 0;
  const void* const found = ::memmem(text.data(), text.size(), pattern.data(), pattern.size());
  return found == nullptr ? not_found : static_cast<const char*>(found) - text.data();
}

std::size_t find_in_set(std::string_view text, const ByteSet& set) noexcept {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (set.contains(static_cast<unsigned char>(text[i]))) return i;
  }
  return not_found;
}

constexpr auto upper_cases = [] {
  std::array<char, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = multinational::to_upper(static_cast<char>(byte));
  }
  return table;
}();

char upper(char c) noexcept { return upper_cases[static_cast<unsigned char>(c)]; }

void upcase(char* out, std::string_view text) noexcept {
  for (const char c : text) *out++ = upper(c);
}

std::size_t blind_mismatch(const char* a, const char* b, std::size_t size) noexcept {
  for (std::size_t i = 0; i < size; ++i) {
    if (upper(a[i]) != upper(b[i])) return i;
  }
  return not_found;
}

}  // namespace

constexpr Kernels portable_kernels{find, find_in_set, portable_trimmed_length, upcase,
                                   blind_mismatch};

// Valid before any constructor has run, since another library's constructor may call STR$.
constinit Kernels detail::best_kernels = portable_kernels;

namespace {

[[gnu::constructor(101)]] void choose_kernels() noexcept {
  if (const Kernels* const vector = avx2_kernels()) detail::best_kernels = *vector;
}

}  // namespace
}  // namespace vmsrtl
