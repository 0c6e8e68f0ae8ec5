// A VMS condition value as a C++ type.
#pragma once

#include <stsdef.h>
#include <vmsrtl/detail/base.h>

#include <cstdint>
#include <iosfwd>
#include <string>

namespace vmsrtl {

enum class Severity : std::uint8_t {
  warning = STS$K_WARNING,
  success = STS$K_SUCCESS,
  error = STS$K_ERROR,
  informational = STS$K_INFO,
  severe = STS$K_SEVERE,
};

class Status {
 public:
  // Implicit, so that a routine's result initialises it and it compares with LIB$_STRTRU.
  constexpr Status(std::uint32_t value = STS$K_SUCCESS) noexcept : value_{value} {}

  constexpr std::uint32_t value() const noexcept { return value_; }

  // The low bit: true for success and informational values.
  constexpr bool ok() const noexcept { return $VMS_STATUS_SUCCESS(value_) != 0; }
  constexpr explicit operator bool() const noexcept { return ok(); }

  constexpr Severity severity() const noexcept {
    return static_cast<Severity>($VMS_STATUS_SEVERITY(value_));
  }
  constexpr unsigned facility() const noexcept { return $VMS_STATUS_FAC_NO(value_); }
  constexpr unsigned code() const noexcept { return $VMS_STATUS_CODE(value_); }

  // Whether both are the same condition, whatever their severity and control bits.
  constexpr bool matches(Status other) const noexcept {
    return $VMS_STATUS_COND_ID(value_) == $VMS_STATUS_COND_ID(other.value_);
  }

  // What a process that ends with this status reports to its parent: 0, 1, 2 or 4.
  constexpr int exit_code() const noexcept {
    if (ok()) return 0;
    if (severity() == Severity::warning) return 1;
    return severity() == Severity::error ? 2 : 4;
  }

  // The line that VMS prints, such as "%LIB-F-INVARG, invalid argument(s)".
  VMSRTL_API std::string message() const;

  friend constexpr bool operator==(Status a, Status b) noexcept { return a.value_ == b.value_; }
  friend constexpr bool operator!=(Status a, Status b) noexcept { return !(a == b); }

  template <class Traits>
  friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream,
                                                      Status status) {
    return stream << status.message();
  }

 private:
  std::uint32_t value_;
};

}  // namespace vmsrtl
