#include "rtl/sys/signal.hpp"

#include <cstdlib>
#include <vmsrtl/status.hpp>

#include "rtl/sys/output.hpp"

namespace vmsrtl {

void stop_with(Condition condition, std::initializer_list<std::uintptr_t> /*arguments*/) {
  const Status severe{(condition & ~STS$M_SEVERITY) | STS$K_SEVERE};
  returning_errors([&] {
    write_line(Stream::error, severe.message());
    return SS$_NORMAL;
  });
  std::exit(severe.exit_code());
}

}  // namespace vmsrtl
