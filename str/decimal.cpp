#include "str/decimal.hpp"

#include <strdef.h>

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>

#include "rtl/core/condition.hpp"

namespace vmsrtl {
namespace {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;

void require_digits(std::int64_t count, std::int64_t limit = decimal_digit_limit) {
  if (count > limit) fail(STR$_STRTOOLON);
}

std::int64_t length_of(const Decimal& a) { return static_cast<std::int64_t>(a.digits.size()); }

// For a normalised number other than 0: 10^(top - 1) <= |a| < 10^top.
std::int64_t top_of(const Decimal& a) { return a.exponent + length_of(a); }

bool is_zero(const Decimal& a) { return a.digits == "0"; }

Decimal normalised(const Decimal& a) {
  const std::size_t first = a.digits.find_first_not_of('0');
  if (first == std::string::npos) return {};
  const std::size_t end = a.digits.find_last_not_of('0') + 1;
  Decimal result{a.is_negative, a.exponent + static_cast<std::int64_t>(a.digits.size() - end),
                 a.digits.substr(first, end - first)};
  require_digits(length_of(result));
  return result;
}

Integer power_of_ten(std::int64_t exponent) {
  return mp::pow(Integer{10}, static_cast<unsigned>(exponent));
}

// Normalised only: Boost reads a leading zero as octal.
Integer magnitude_of(const Decimal& a) { return Integer{a.digits}; }

Integer scaled_to(const Decimal& a, std::int64_t exponent) {
  const Integer magnitude = magnitude_of(a) * power_of_ten(a.exponent - exponent);
  return a.is_negative ? -magnitude : magnitude;
}

Decimal from_integer(const Integer& value, std::int64_t exponent, bool negate = false) {
  return {value != 0 && (value < 0) != negate, exponent, mp::abs(value).str()};
}

// The error in 1/a when the long division of 1 by a's digits has taken some number of steps.
class ReciprocalError {
 public:
  ReciprocalError(const Decimal& a, const Decimal& precision)
      : a_{a}, precision_{precision}, divisor_{magnitude_of(a)}, bound_{magnitude_of(precision)} {}

  const Integer& divisor() const { return divisor_; }

  // The error is remainder / 10^steps. It never grows with more steps.
  bool is_acceptable(std::int64_t steps) const {
    const Integer remainder = power_of_ten(steps) % divisor_;
    if (remainder == 0 || bound_ == 0) return remainder == 0;
    const std::int64_t shift = precision_.exponent + steps;
    if (shift >= length_of(a_) || -shift >= length_of(precision_)) return shift > 0;
    return shift >= 0 ? remainder < bound_ * power_of_ten(shift)
                      : remainder * power_of_ten(-shift) < bound_;
  }

  // By then the error is acceptable, if it ever will be. With no tolerance the division must end,
  // which takes under four steps a digit.
  std::int64_t enough_steps() const {
    const std::int64_t to_end = 4 * length_of(a_);
    return bound_ == 0 ? to_end : length_of(a_) - top_of(precision_) + 1;
  }

 private:
  const Decimal& a_;
  const Decimal& precision_;
  Integer divisor_;
  Integer bound_;
};

}  // namespace

Decimal add(const Decimal& a, const Decimal& b) {
  const Decimal x = normalised(a);
  const Decimal y = normalised(b);
  if (is_zero(x) || is_zero(y)) return is_zero(x) ? y : x;
  const std::int64_t exponent = std::min(x.exponent, y.exponent);
  // Digits cancel only where the operands meet, so a wider span cannot come out short.
  require_digits(std::max(top_of(x), top_of(y)) - exponent, 2 * decimal_digit_limit + 2);
  return normalised(from_integer(scaled_to(x, exponent) + scaled_to(y, exponent), exponent));
}

Decimal multiply(const Decimal& a, const Decimal& b) {
  const Decimal x = normalised(a);
  const Decimal y = normalised(b);
  return normalised(from_integer(magnitude_of(x) * magnitude_of(y), x.exponent + y.exponent,
                                 x.is_negative != y.is_negative));
}

Decimal divide(const Decimal& a, const Decimal& b, std::int64_t places, Rounding rounding) {
  const Decimal x = normalised(a);
  const Decimal y = normalised(b);
  if (is_zero(y)) fail(STR$_DIVBY_ZER);
  // The quotient has this many digits, or one more.
  const std::int64_t digits = top_of(x) - top_of(y) + places;
  if (is_zero(x) || digits < -1) return {false, -places, "0"};
  require_digits(digits);

  const std::int64_t shift = x.exponent - y.exponent + places;
  const Integer dividend = magnitude_of(x) * power_of_ten(std::max<std::int64_t>(shift, 0));
  const Integer divisor = magnitude_of(y) * power_of_ten(std::max<std::int64_t>(-shift, 0));
  const Integer quotient = rounding == Rounding::truncate
                               ? dividend / divisor
                               : (2 * dividend + divisor) / (2 * divisor);
  Decimal result = from_integer(quotient, -places, x.is_negative != y.is_negative);
  require_digits(length_of(result));
  return result;
}

Decimal reciprocal(const Decimal& a, const Decimal& precision) {
  const Decimal x = normalised(a);
  const Decimal tolerance = normalised(precision);
  if (is_zero(x)) fail(STR$_DIVBY_ZER);
  // A result of 0 has an error of 1.
  const bool tolerates_one =
      top_of(tolerance) > 1 || (top_of(tolerance) == 1 && tolerance.digits > "1");
  if (x.exponent > 0 && tolerates_one) return {};

  const ReciprocalError error{x, tolerance};
  const std::int64_t most = decimal_digit_limit + length_of(x);
  const std::int64_t to_units = std::max<std::int64_t>(-x.exponent, 0);
  std::int64_t low = std::min(to_units, most);
  std::int64_t high = std::clamp(error.enough_steps(), low, most);
  const bool is_within_reach =
      to_units <= most ? error.is_acceptable(high) : power_of_ten(most) % error.divisor() == 0;
  if (!is_within_reach) fail(STR$_STRTOOLON);
  while (low < high) {
    const std::int64_t middle = low + (high - low) / 2;
    if (error.is_acceptable(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return normalised(
      from_integer(power_of_ten(low) / error.divisor(), -low - x.exponent, x.is_negative));
}

Decimal round(Decimal a, std::int64_t significant, Rounding rounding) {
  if (significant < 0) fail(LIB$_INVARG);
  if (length_of(a) > significant) {
    a.digits.erase(0, std::min(a.digits.find_first_not_of('0'), a.digits.size() - 1));
  }
  if (length_of(a) <= significant) return a;

  const auto kept = static_cast<std::size_t>(significant);
  const bool rounds_up = rounding != Rounding::truncate && a.digits[kept] >= '5';
  a.exponent += length_of(a) - significant;
  a.digits.resize(kept);
  if (!rounds_up) return kept == 0 ? Decimal{} : a;

  const std::size_t last = a.digits.find_last_not_of('9');
  std::fill(a.digits.begin() + static_cast<std::ptrdiff_t>(last + 1), a.digits.end(), '0');
  if (last != std::string::npos) {
    ++a.digits[last];
  } else {
    // All nines: 999 becomes 100, a place higher.
    a.digits.replace(0, 1, "1");
    a.exponent += kept == 0 ? 0 : 1;
  }
  return a;
}

}  // namespace vmsrtl
