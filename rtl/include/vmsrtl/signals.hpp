// Signals as C++ exceptions:
//
//   vmsrtl::SignalGuard guard;
//   str$copy_dx(&to, &from);  // throws vmsrtl::SignalError if it signals
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vmsrtl/status.hpp>

namespace vmsrtl {

// what() is the text that the default handler would have printed.
class VMSRTL_API SignalError : public std::runtime_error {
 public:
  SignalError(Status status, const std::string& text) : std::runtime_error{text}, status_{status} {}

  Status status() const noexcept { return status_; }

 private:
  Status status_;
};

// While it lives, a warning, error or severe signal in this thread is thrown from the place that
// signalled it, unless the handler of a routine called since takes it. Make it a local variable.
class SignalGuard {
 public:
  VMSRTL_API SignalGuard();
  SignalGuard(const SignalGuard&) = delete;
  SignalGuard& operator=(const SignalGuard&) = delete;
  ~SignalGuard() { release(); }

 private:
  friend class Dispatch;

  VMSRTL_API void release() noexcept;

  SignalGuard* outer_;
  std::uintptr_t frame_ = 0;
};

}  // namespace vmsrtl
