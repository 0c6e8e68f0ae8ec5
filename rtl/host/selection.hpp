// Which provider answers. Only selection.cpp knows the providers by name.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vmsrtl/host.hpp>

namespace vmsrtl {

// The installed provider, else the one that VMSRTL_HOST named when one was first needed.
std::shared_ptr<const HostProvider> current_host_provider();

// Grows with each installation, so that a cached answer can tell that it is stale. Never 0.
extern std::atomic<std::uint64_t> host_provider_generation;

// As make_host_provider, but a wrong choice gives a provider that fails and says why. `source` is
// where the user wrote the choice.
std::shared_ptr<const HostProvider> choose_host_provider(std::string_view choice,
                                                         std::string_view source);

// "system, node, ..., none"
std::string host_provider_choices();

}  // namespace vmsrtl
