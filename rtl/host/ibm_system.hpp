// A provider that models a whole IBM system, and so can answer the calls of libvmsrtl-ibm.
#pragma once

#include <cerrno>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vmsrtl/detail/ibm_bridge.hpp>
#include <vmsrtl/host.hpp>

namespace vmsrtl {

// A failure that the modelled system has too, as opposed to a fault in the user's files.
class CallError : public std::runtime_error {
 public:
  CallError(int number, const std::string& cause) : std::runtime_error{cause}, number_{number} {}

  int number() const noexcept { return number_; }

 private:
  int number_;
};

// Where a function takes a transport, an empty one means the process's own. Each default is what a
// system without the feature does.
class IbmSystem : public HostProvider {
 public:
  // Called once, before the program's main.
  virtual void start_program() const {}

  virtual std::string name_from(std::string_view transport) const = 0;
  virtual std::int32_t id_from(std::string_view transport) const = 0;

  // Nothing clears the name.
  virtual void set_name(std::optional<std::string_view> /*name*/) const { refuse(EPERM); }
  virtual void set_id(std::int32_t /*id*/) const { refuse(EPERM); }

  // The HOSTNAME in the caller's own TCPIP.DATA.
  virtual std::string resolver_host_name() const { refuse(ENOSYS); }

  virtual void require_transport(std::string_view /*name*/) const { refuse(ENOSYS); }

  // An empty name resets.
  virtual void set_affinity(std::string_view /*name*/) const { refuse(ENOSYS); }

  // The IPv4 address that a new socket must use, as a number. Nothing if it may use any.
  virtual std::optional<std::uint32_t> socket_address(std::string_view transport) const {
    if (!transport.empty()) refuse(ENOSYS);
    return std::nullopt;
  }

 private:
  [[noreturn]] static void refuse(int number) {
    throw CallError{number, "the system lacks this call"};
  }
};

}  // namespace vmsrtl
