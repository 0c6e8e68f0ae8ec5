// The process's one T, for state that is needed while it ends or when memory has run out.
#pragma once

#include <cstddef>
#include <new>

namespace vmsrtl {

template <class T>
T& never_destroyed() {
  alignas(T) static std::byte storage[sizeof(T)];
  static T* const instance = new (storage) T;
  return *instance;
}

}  // namespace vmsrtl
