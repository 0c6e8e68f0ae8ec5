// How a LIB$ routine reports a string that it has stored.
#pragma once

#include <cstdint>

#include "rtl/core/destination.hpp"

namespace vmsrtl {

inline Condition lib_status(Stored stored) noexcept {
  return stored.truncated ? LIB$_STRTRU : SS$_NORMAL;
}

inline Condition lib_status(Stored stored, OptionalOut<std::uint16_t> resultant_length) noexcept {
  resultant_length.store(static_cast<std::uint16_t>(stored.length));
  return lib_status(stored);
}

}  // namespace vmsrtl
