#include "rtl/sys/time_text.hpp"

#include <chrono>
#include <ctime>
#include <string_view>

#include "rtl/core/condition.hpp"
#include "rtl/text/format.hpp"

namespace vmsrtl {
namespace {

namespace chrono = std::chrono;
using Ticks = chrono::duration<VmsTime, std::ratio<1, 10'000'000>>;

constexpr chrono::sys_days base_date{chrono::year{1858} / chrono::November / 17};
constexpr Ticks one_day = chrono::days{1};

}  // namespace

VmsTime current_time() {
  const auto now = chrono::floor<Ticks>(chrono::system_clock::now());
  const std::time_t seconds = chrono::floor<chrono::seconds>(now).time_since_epoch().count();
  std::tm local{};
  ::localtime_r(&seconds, &local);
  return (now - base_date + chrono::seconds{local.tm_gmtoff}).count();
}

std::string time_of_day_text(VmsTime time) {
  const chrono::hh_mm_ss clock{Ticks{time} % one_day};  // its fields are magnitudes
  return format("{:02}:{:02}:{:02}.{:02}", clock.hours().count(), clock.minutes().count(),
                clock.seconds().count(), clock.subseconds().count() / 100'000);
}

std::string date_and_time_text(VmsTime time) {
  constexpr int most_in_four_digits = 9999;
  const auto days = Ticks{time} / one_day;
  if (time < 0) {
    if (-days > most_in_four_digits) fail(SS$_IVTIME);
    return format("{:4} {}", -days, time_of_day_text(time));
  }

  const chrono::year_month_day date{base_date + chrono::days{days}};
  if (int{date.year()} > most_in_four_digits) fail(SS$_IVTIME);
  constexpr std::string_view months = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  const std::size_t month = unsigned{date.month()} - 1;
  return format("{:2}-{}-{} {}", unsigned{date.day()}, months.substr(month * 3, 3),
                int{date.year()}, time_of_day_text(time));
}

}  // namespace vmsrtl
