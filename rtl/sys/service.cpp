#include "rtl/sys/service.hpp"

#include <algorithm>
#include <cstring>

#include "rtl/core/destination.hpp"

namespace vmsrtl {

Condition as_system_condition(Condition condition) noexcept {
  switch (condition) {
    case LIB$_INVSTRDES:
    case LIB$_INVARG:  // a required address is null
      return SS$_ACCVIO;
    case LIB$_INSVIRMEM:
      return SS$_INSFMEM;
    case LIB$_FATERRLIB:
      return SS$_BUGCHECK;
    default:
      return condition;
  }
}

Condition store_in_buffer(std::string_view text, Descriptor* buffer,
                          OptionalOut<std::uint16_t> length) {
  const StringLocation string = locate_string(DescriptorFields{buffer});
  const bool is_varying = string.kind == StringKind::varying;
  const std::size_t count =
      std::min({text.size(), is_varying ? string.limit : string.length, short_string_limit});
  if (is_varying) {
    Destination{buffer}.assign(text);
  } else if (count != 0) {
    std::memmove(string.text, text.data(), count);
  }
  length.store(static_cast<std::uint16_t>(count));
  return count < text.size() ? SS$_BUFFEROVF : SS$_NORMAL;
}

}  // namespace vmsrtl
