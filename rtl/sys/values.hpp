// Lists of arguments passed by value, each of which may be a number or an address.
#pragma once

#include <array>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <span>

namespace vmsrtl {

using Values = std::span<const std::int64_t>;

// The most arguments that a VMS call can have.
inline constexpr std::size_t value_limit = 255;

// Owns no heap memory, so a handler can leave by longjmp without leaking it.
class ValueList {
 public:
  // Those beyond the limit are dropped, which leaves them missing for whatever needs them.
  void add(std::int64_t value) noexcept {
    if (size_ < cells_.size()) cells_[size_++] = value;
  }

  // From a header's macro, which has counted the arguments and widened each.
  void add_counted(unsigned count, std::va_list& arguments) noexcept {
    while (count-- > 0) add(va_arg(arguments, std::int64_t));
  }

  // From a call with no macro. Above an int, the upper half is unspecified.
  void add_uncounted(std::va_list& arguments) noexcept { add(va_arg(arguments, std::intptr_t)); }

  Values values() const noexcept { return {cells_.data(), size_}; }

 private:
  std::array<std::int64_t, value_limit> cells_;
  std::size_t size_ = 0;
};

// Ends a va_list however its function is left.
struct VariadicArguments {
  std::va_list list;

  ~VariadicArguments() { va_end(list); }
};

}  // namespace vmsrtl
