// What every STR$ entry point shares.
#pragma once

#include <strdef.h>

#include "rtl/core/destination.hpp"
#include "rtl/sys/signal.hpp"

namespace vmsrtl {

// STR$ signals what LIB$ returns, under names of its own.
Condition as_str_condition(Condition condition);

template <class Body>
[[gnu::always_inline]] inline auto str_entry(Body body) {
  return signalling_errors(as_str_condition, body);
}

}  // namespace vmsrtl
