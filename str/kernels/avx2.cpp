// A string shorter than one vector goes to the portable kernel. A longer one ends with a vector
// that overlaps the one before it, so no load ever passes the end.
#include "str/kernels/kernels.hpp"

#if defined(__x86_64__) || defined(__i386__)

#include <immintrin.h>

#include <algorithm>
#include <bit>
#include <cstring>

// On each function, not on the file: -mavx2 would also compile shared inline functions with AVX2,
// and the linker might keep those copies for processors without it.
#define VMSRTL_AVX2 [[gnu::target("avx2,bmi,bmi2")]]

namespace vmsrtl {
namespace {

using Vector = __m256i;
using Mask = std::uint32_t;  // a bit for each byte of a vector

constexpr std::size_t width = sizeof(Vector);
constexpr std::size_t stride = 4 * width;  // for the unrolled loops

VMSRTL_AVX2 inline Vector load(const char* at) {
  return _mm256_loadu_si256(reinterpret_cast<const Vector*>(at));
}
VMSRTL_AVX2 inline void store(char* at, Vector bytes) {
  _mm256_storeu_si256(reinterpret_cast<Vector*>(at), bytes);
}
VMSRTL_AVX2 inline Vector all(int byte) { return _mm256_set1_epi8(static_cast<char>(byte)); }
VMSRTL_AVX2 inline Vector equal(Vector a, Vector b) { return _mm256_cmpeq_epi8(a, b); }
VMSRTL_AVX2 inline Mask mask_of(Vector bytes) {
  return static_cast<Mask>(_mm256_movemask_epi8(bytes));
}
VMSRTL_AVX2 inline bool is_zero(Vector bytes) { return _mm256_testz_si256(bytes, bytes) != 0; }
VMSRTL_AVX2 inline Mask nonzero(Vector bytes) { return ~mask_of(equal(bytes, all(0))); }

// There is only a signed comparison, so `first` is moved to -128.
VMSRTL_AVX2 inline Vector in_range(Vector bytes, int first, int last) {
  return _mm256_cmpgt_epi8(all(-128 + (last - first) + 1),
                           _mm256_add_epi8(bytes, all(-128 - first)));
}

VMSRTL_AVX2 inline Vector ascii_upper(Vector bytes) {
  return bytes ^ (in_range(bytes, 'a', 'z') & all(0x20));
}

VMSRTL_AVX2 inline Vector upper(Vector bytes) {
  const Vector is_accented = in_range(bytes, 0xE0, 0xFD) & ~equal(bytes, all(0xF0));
  return bytes ^ ((in_range(bytes, 'a', 'z') | is_accented) & all(0x20));
}

// The first offset from `start` on at which `test(offset)` has a nonzero byte. `size` is at least
// one vector.
template <class Test>
VMSRTL_AVX2 inline std::size_t first_hit(std::size_t start, std::size_t size, const Test& test) {
  std::size_t at = start;
  while (at + stride <= size &&
         is_zero(test(at) | test(at + width) | test(at + 2 * width) | test(at + 3 * width))) {
    at += stride;
  }
  for (; at < size; at += width) {
    const std::size_t from = std::min(at, size - width);
    if (const Mask hits = nonzero(test(from)) >> (at - from)) return at + std::countr_zero(hits);
  }
  return not_found;
}

// Whether a pattern's first, middle and last bytes are in place.
struct ProbesMatch {
  VMSRTL_AVX2 ProbesMatch(const char* searched, std::string_view pattern)
      : text{searched},
        last_offset{pattern.size() - 1},
        first{all(pattern.front())},
        middle{all(pattern[last_offset / 2])},
        last{all(pattern.back())} {}

  VMSRTL_AVX2 Vector operator()(std::size_t at) const {
    return equal(load(text + at), first) & equal(load(text + at + last_offset / 2), middle) &
           equal(load(text + at + last_offset), last);
  }

  const char* text;
  std::size_t last_offset;
  Vector first;
  Vector middle;
  Vector last;
};

// Compares in full only where the probes match. If that happens so
// often that it would stop being linear, memmem takes over.
VMSRTL_AVX2 std::size_t find(std::string_view text, std::string_view pattern) noexcept {
  if (pattern.size() < 2 || text.size() < pattern.size() + width) {
    return portable_kernels.find(text, pattern);
  }
  const std::size_t starts = text.size() - pattern.size() + 1;
  const ProbesMatch probes_match{text.data(), pattern};
  std::size_t work = 0;
  for (std::size_t at = 0; (at = first_hit(at, starts, probes_match)) != not_found; ++at) {
    if (std::memcmp(&text[at], pattern.data(), pattern.size()) == 0) return at;
    work += pattern.size() + width;
    if (work > 2 * at + 1024) {
      const std::size_t found = portable_kernels.find(text.substr(at), pattern);
      return found == not_found ? not_found : at + found;
    }
  }
  return not_found;
}

struct IsMember {
  const char* text;
  Vector low_rows;
  Vector high_rows;

  VMSRTL_AVX2 Vector operator()(std::size_t at) const {
    // A shuffle gives 0 for an index whose top bit is set, which picks the half.
    const Vector bytes = load(text + at);
    const Vector row =
        _mm256_shuffle_epi8(low_rows, bytes) | _mm256_shuffle_epi8(high_rows, bytes ^ all(0x80));
    const Vector powers_of_two = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201));
    return row & _mm256_shuffle_epi8(powers_of_two, _mm256_srli_epi16(bytes, 4) & all(0x0F));
  }
};

VMSRTL_AVX2 inline Vector in_both_lanes(const std::uint8_t* rows) {
  return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(rows)));
}

VMSRTL_AVX2 std::size_t find_in_set(std::string_view text, const ByteSet& set) noexcept {
  if (text.size() < width) return portable_kernels.find_in_set(text, set);
  return first_hit(
      0, text.size(),
      IsMember{text.data(), in_both_lanes(set.rows()), in_both_lanes(set.rows() + 16)});
}

VMSRTL_AVX2 inline Mask not_blank(const char* at) {
  // Indexed by their own low four bits, only a space and a tab find themselves in this table.
  const Vector blanks = _mm256_setr_epi64x(' ', '\t' << 8, ' ', '\t' << 8);
  const Vector bytes = load(at);
  return ~mask_of(equal(bytes, _mm256_shuffle_epi8(blanks, bytes)));
}

VMSRTL_AVX2 std::size_t trimmed_length(std::string_view text) noexcept {
  if (text.size() < width) return portable_kernels.trimmed_length(text);
  for (std::size_t end = text.size(); end > width; end -= width) {
    if (const Mask kept = not_blank(text.data() + end - width)) return end - std::countl_zero(kept);
  }
  return std::bit_width(not_blank(text.data()));
}

VMSRTL_AVX2 void upcase(char* out, std::string_view text) noexcept {
  if (text.size() < width) return portable_kernels.upcase(out, text);
  const char* const in = text.data();
  // Upper-casing a byte twice does no harm, so the first vector is used to align the stores.
  store(out, upper(load(in)));
  std::size_t at = width - reinterpret_cast<std::uintptr_t>(out) % width;
  for (; at + stride <= text.size(); at += stride) {
    const Vector a = load(in + at);
    const Vector b = load(in + at + width);
    const Vector c = load(in + at + 2 * width);
    const Vector d = load(in + at + 3 * width);
    if (mask_of(a | b | c | d) != 0) break;
    store(out + at, ascii_upper(a));
    store(out + at + width, ascii_upper(b));
    store(out + at + 2 * width, ascii_upper(c));
    store(out + at + 3 * width, ascii_upper(d));
  }
  const std::size_t last = text.size() - width;
  for (; at < last; at += width) store(out + at, upper(load(in + at)));
  store(out + last, upper(load(in + last)));
}

// Cheaper than UpperCasesDiffer, but it also stops at an accented letter in two cases.
struct DifferAsAscii {
  const char* a;
  const char* b;

  VMSRTL_AVX2 Vector operator()(std::size_t at) const {
    const Vector bytes = load(a + at);
    const Vector case_bit = in_range(bytes | all(0x20), 'a', 'z') & all(0x20);
    return (bytes ^ load(b + at)) & ~case_bit;
  }
};

struct UpperCasesDiffer {
  const char* a;
  const char* b;

  VMSRTL_AVX2 Vector operator()(std::size_t at) const {
    return upper(load(a + at)) ^ upper(load(b + at));
  }
};

VMSRTL_AVX2 std::size_t blind_mismatch(const char* a, const char* b, std::size_t size) noexcept {
  if (size < width) return portable_kernels.blind_mismatch(a, b, size);
  const std::size_t suspect = first_hit(0, size, DifferAsAscii{a, b});
  return suspect == not_found ? not_found : first_hit(suspect, size, UpperCasesDiffer{a, b});
}

}  // namespace

const Kernels* avx2_kernels() noexcept {
  static constexpr Kernels kernels{find, find_in_set, trimmed_length, upcase, blind_mismatch};
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") ? &kernels : nullptr;
}

}  // namespace vmsrtl

#else

const vmsrtl::Kernels* vmsrtl::avx2_kernels() noexcept { return nullptr; }

#endif
