// From a condition value to the line that VMS prints for it.
#pragma once

#include <string>
#include <string_view>

#include "rtl/core/condition.hpp"

namespace vmsrtl {

struct MessageParts {
  std::string facility;
  char severity;
  std::string ident;
  std::string text;  // with its FAO directives unexpanded
  bool found;        // if not, the other parts make VMS's NOMSG line
};

MessageParts look_up_message(Condition condition);

// "%FACILITY-S-IDENT, text"
std::string message_line(const MessageParts& parts);

}  // namespace vmsrtl
