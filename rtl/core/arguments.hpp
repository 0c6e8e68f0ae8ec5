// Arguments passed by reference, as an entry point receives them.
//
// Each type is one pointer and is passed exactly as a pointer is. The caller's cell may be a field
// of a packed record, so it is never assumed to be aligned.
#pragma once

#include <cstddef>
#include <cstring>
#include <optional>

#include "rtl/core/condition.hpp"

namespace vmsrtl {

template <class T>
T load_unaligned(const void* address) noexcept {
  T value;
  std::memcpy(&value, address, sizeof(T));
  return value;
}

template <class T>
void store_unaligned(void* address, T value) noexcept {
  std::memcpy(address, &value, sizeof(T));
}

// A required argument that is missing is LIB$_INVARG here, where VMS has an access violation.
template <class T>
T* required(T* address) {
  if (address == nullptr) fail(LIB$_INVARG);
  return address;
}

template <class T>
struct In {
  const void* address;

  T value() const { return load_unaligned<T>(required(address)); }
};

template <class T>
struct OptionalIn {
  const void* address;

  explicit operator bool() const noexcept { return address != nullptr; }
  T value_or(T fallback) const noexcept { return *this ? load_unaligned<T>(address) : fallback; }
  std::optional<T> get() const noexcept {
    return *this ? std::optional<T>{load_unaligned<T>(address)} : std::nullopt;
  }
};

template <class T>
struct Out {
  void* address;

  void store(T value) const { store_unaligned(required(address), value); }
};

template <class T>
struct OptionalOut {
  void* address;

  explicit operator bool() const noexcept { return address != nullptr; }
  void store(T value) const noexcept {
    if (*this) store_unaligned(address, value);
  }
};

template <class T>
struct InOut : Out<T> {
  T value() const { return In<T>{this->address}.value(); }
};

template <class T>
struct OptionalInOut : OptionalOut<T> {
  T value_or(T fallback) const noexcept { return OptionalIn<T>{this->address}.value_or(fallback); }
};

}  // namespace vmsrtl
