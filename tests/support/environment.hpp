// Process-wide settings that last for one scope of a test.
#pragma once

#include <cstdlib>
#include <string>
#include <string_view>
#include <vmsrtl/host.hpp>

namespace vmsrtl::test {

class ScopedVariable {
 public:
  ScopedVariable(std::string name, const std::string& value) : name_{std::move(name)} {
    ::setenv(name_.c_str(), value.c_str(), 1);
  }
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;
  ~ScopedVariable() { ::unsetenv(name_.c_str()); }

 private:
  std::string name_;
};

class ScopedProvider {
 public:
  explicit ScopedProvider(std::shared_ptr<const HostProvider> provider) {
    install_host_provider(std::move(provider));
  }
  explicit ScopedProvider(std::string_view choice) : ScopedProvider{make_host_provider(choice)} {}
  ScopedProvider(const ScopedProvider&) = delete;
  ScopedProvider& operator=(const ScopedProvider&) = delete;
  ~ScopedProvider() { install_host_provider(nullptr); }
};

}  // namespace vmsrtl::test
