#include "lib/terminal.entries.hpp"

#include "rtl/sys/output.hpp"

namespace vmsrtl {

Condition lib$put_output(const Descriptor* message_string) {
  return returning_errors([&] {
    write_line(Stream::output, read_string(message_string));
    return SS$_NORMAL;
  });
}

}  // namespace vmsrtl
