// Host-name providers: where LIB$GET_HOSTNAME and its family get their answers.
#pragma once

#include <libdef.h>

#include <chrono>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vmsrtl/status.hpp>

namespace vmsrtl {

// A name, no name, or a failure, each with its reason.
struct HostAnswer {
  using Lifetime = std::chrono::milliseconds;

  Status status;
  std::string name;     // in network usable form; empty if there is none
  std::string reason;   // for people; it may have several lines
  Lifetime lifetime{};  // how long LIB$GET_HOSTNAME may reuse the name without asking again

  static HostAnswer found(std::string name, std::string reason, Lifetime lifetime = {}) {
    return {Status{}, std::move(name), std::move(reason), lifetime};
  }

  // The library goes on to its next source.
  static HostAnswer none(std::string reason = {}) { return found({}, std::move(reason)); }

  // The library tries nothing else, so that a broken set-up never yields some other name.
  static HostAnswer failed(std::string reason, Status status = LIB$_NOHOSNAM) {
    return {status, {}, std::move(reason), {}};
  }
};

// Several threads may call a provider at once. An exception that it throws counts as a failure.
class VMSRTL_API HostProvider {
 public:
  virtual ~HostProvider() = default;

  virtual HostAnswer host_name() const = 0;

  // The full and the short form of any node's name, for a provider that has a directory.
  virtual HostAnswer expand(std::string_view /*name*/) const { return HostAnswer::none(); }
  virtual HostAnswer compress(std::string_view /*full_name*/) const { return HostAnswer::none(); }
};

// The provider that a value of VMSRTL_HOST names. Throws std::invalid_argument, whose text lists
// the valid choices, if it names none.
VMSRTL_API std::shared_ptr<const HostProvider> make_host_provider(std::string_view choice);

// Makes `provider` answer from now on; null goes back to VMSRTL_HOST. A call that another thread
// has begun finishes with the old provider, which lives until then.
VMSRTL_API void install_host_provider(std::shared_ptr<const HostProvider> provider);

// What LIB$GET_HOSTNAME answers, and why: the provider's name, else SYS$NODE_FULLNAME's, else
// SYS$NODE's. With no name, the status is LIB$_NOHOSNAM.
VMSRTL_API HostAnswer resolve_host_name();

}  // namespace vmsrtl
