#define FMT_HEADER_ONLY
#include "rtl/text/format.hpp"

#include <fmt/format.h>

namespace vmsrtl {

std::string format_erased(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

}  // namespace vmsrtl
