#include <lib$routines.h>
#include <unistd.h>

#include <array>
#include <vmsrtl/strings.hpp>

#include "bench/comparison.hpp"

namespace vmsrtl::bench {
namespace {

const Compare hostname{{
    "LIB$GET_HOSTNAME",
    "gethostname(2)",
    0.15,
    [](benchmark::State& state) {
      std::array<char, 64> text{};
      const StringSpan name{text.data(), text.size()};
      unsigned short length = 0;
      for ([[maybe_unused]] auto step : state) lib$get_hostname(name, &length);
    },
    [](benchmark::State& state) {
      std::array<char, 64> text{};
      for ([[maybe_unused]] auto step : state) ::gethostname(text.data(), text.size());
    },
}};

}  // namespace
}  // namespace vmsrtl::bench
