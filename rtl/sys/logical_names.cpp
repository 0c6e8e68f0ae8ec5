#include "rtl/sys/logical_names.hpp"

#include <algorithm>
#include <cstdlib>

namespace vmsrtl {

std::optional<std::string> translate_logical_name(std::string_view name) {
  std::string spelling{name};
  if (const char* value = ::secure_getenv(spelling.c_str())) return value;
  std::replace(spelling.begin(), spelling.end(), '$', '_');
  if (const char* value = ::secure_getenv(spelling.c_str())) return value;
  return std::nullopt;
}

}  // namespace vmsrtl
