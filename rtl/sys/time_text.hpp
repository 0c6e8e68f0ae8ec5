// VMS times as text.
#pragma once

#include <cstdint>
#include <string>

namespace vmsrtl {

// In units of 100 ns. A positive one is a local time counted from 17-NOV-1858; a negative one is an
// interval, which VMS calls a delta time.
using VmsTime = std::int64_t;

VmsTime current_time();

// " 7-OCT-2026 13:45:56.78", or "   3 13:45:56.78" for a delta time. Fails with SS$_IVTIME beyond
// the year 9999 or 9999 days.
std::string date_and_time_text(VmsTime time);

// "13:45:56.78"
std::string time_of_day_text(VmsTime time);

}  // namespace vmsrtl
