// fmt, compiled once. The library may not depend on libfmt.so, and header-only fmt would compile
// its whole engine again in every file. So only format.cpp has the engine: call vmsrtl::format,
// never fmt::format.
#pragma once

#ifndef FMT_ASSERT
#define FMT_ASSERT(condition, message) static_cast<void>(0)  // its handler is part of the engine
#endif
#include <fmt/core.h>

#include <string>

namespace vmsrtl {

std::string format_erased(fmt::string_view pattern, fmt::format_args arguments);

template <class... Arguments>
std::string format(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
  return format_erased(pattern, fmt::make_format_args(arguments...));
}

}  // namespace vmsrtl
