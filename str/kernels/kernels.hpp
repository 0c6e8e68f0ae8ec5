// The inner loops of STR$. Each has a portable form and an AVX2 form, which give the same results.
// None reads outside its strings, and NUL is an ordinary byte to all.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace vmsrtl {

inline constexpr std::size_t not_found = std::string_view::npos;

// A set of bytes, laid out for a vector shuffle: a byte's low four bits choose a row, and its high
// four bits choose the half and the bit.
class ByteSet {
 public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view members) noexcept {
    for (const char c : members) add(static_cast<unsigned char>(c));
  }

  constexpr void add(unsigned char byte) noexcept { rows_[row(byte)] |= bit(byte); }
  constexpr bool contains(unsigned char byte) const noexcept {
    return (rows_[row(byte)] & bit(byte)) != 0;
  }

  constexpr ByteSet complement() const noexcept {
    ByteSet result;
    for (std::size_t i = 0; i < rows_.size(); ++i)
      result.rows_[i] = static_cast<std::uint8_t>(~rows_[i]);
    return result;
  }

  // Sixteen rows for bytes 00 to 7F, then sixteen for 80 to FF.
  const std::uint8_t* rows() const noexcept { return rows_.data(); }

 private:
  static constexpr std::size_t row(unsigned char byte) noexcept {
    return byte % 16U + byte / 128U * 16U;
  }
  static constexpr std::uint8_t bit(unsigned char byte) noexcept {
    return static_cast<std::uint8_t>(1U << (byte / 16U % 8U));
  }

  std::array<std::uint8_t, 32> rows_{};
};

struct Kernels {
  // In time linear in the text. An empty pattern is found at 0.
  std::size_t (*find)(std::string_view text, std::string_view pattern) noexcept;

  std::size_t (*find_in_set)(std::string_view text, const ByteSet& set) noexcept;

  // The length without trailing spaces and tabs.
  std::size_t (*trimmed_length)(std::string_view text) noexcept;

  // DEC Multinational upper case. `out` is either `text` itself or apart from it.
  void (*upcase)(char* out, std::string_view text) noexcept;

  // The first of `size` offsets at which the upper cases differ, or not_found.
  std::size_t (*blind_mismatch)(const char* a, const char* b, std::size_t size) noexcept;
};

extern const Kernels portable_kernels;

// Null if this processor has no AVX2.
const Kernels* avx2_kernels() noexcept;

namespace detail {
extern Kernels best_kernels;
}

inline const Kernels& kernels() noexcept { return detail::best_kernels; }

// Positions count from 1, so that 0 can mean "not found".
constexpr std::uint32_t as_position(std::size_t offset) noexcept {
  return static_cast<std::uint32_t>(offset + 1);
}

}  // namespace vmsrtl
