// Arithmetic on decimal strings of any practical length.
#pragma once

#include <cstdint>
#include <string>

namespace vmsrtl {

// digits x 10^exponent. The exponent is wider than a caller's, so that sums of two cannot overflow.
struct Decimal {
  bool is_negative = false;
  std::int64_t exponent = 0;
  std::string digits = "0";
};

// An operand or a result may have this many digits. Past that, each function fails with
// STR$_STRTOOLON before it does the work.
inline constexpr std::int64_t decimal_digit_limit = 65535;

enum class Rounding : std::uint8_t { truncate, half_away_from_zero };

// These three drop leading zeros and move trailing ones into the exponent. Zero is a positive "0".
Decimal add(const Decimal& a, const Decimal& b);
Decimal multiply(const Decimal& a, const Decimal& b);
// 1/a, cut at the first place, from the units on, where a times it is within |precision| of 1.
// Fails with STR$_DIVBY_ZER.
Decimal reciprocal(const Decimal& a, const Decimal& precision);

// With exactly `places` digits after the point. Fails with STR$_DIVBY_ZER.
Decimal divide(const Decimal& a, const Decimal& b, std::int64_t places, Rounding rounding);

// With at most `significant` digits. Fails with LIB$_INVARG if that is negative.
Decimal round(Decimal a, std::int64_t significant, Rounding rounding);

}  // namespace vmsrtl
