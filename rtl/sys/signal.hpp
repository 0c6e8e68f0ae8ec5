// Signalling a condition from inside the library.
#pragma once

#include <cstdint>
#include <initializer_list>

#include "rtl/core/condition.hpp"

namespace vmsrtl {

// As LIB$STOP: the condition becomes severe, and the call never returns. `arguments` are those of
// the message's FAO directives.
//
// Call it only from an entry point, once the C++ work has returned: a handler may unwind the stack
// without running destructors.
[[noreturn, gnu::cold]] void stop_with(Condition condition,
                                       std::initializer_list<std::uintptr_t> arguments = {});

// Runs the body of an entry point that signals its errors. `translate` gives the facility's own
// condition for a LIB$ one.
template <class Body>
[[gnu::always_inline]] inline auto signalling_errors(Condition (*translate)(Condition), Body body) {
  Condition condition = 0;
  try {
    return body();
  } catch (const std::exception&) {
    condition = condition_of_current_exception();
  }
  stop_with(translate(condition));
}

}  // namespace vmsrtl
