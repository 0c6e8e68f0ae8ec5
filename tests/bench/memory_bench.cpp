#include <lib$routines.h>

#include <array>
#include <cstdlib>
#include <vector>

#include "bench/comparison.hpp"

namespace vmsrtl::bench {
namespace {

// Gets a block of each size, then frees them all.
template <class Cell = void*>
Loop with_vm(std::vector<int> sizes, bool has_own_zone = false) {
  return [sizes = std::move(sizes), has_own_zone](benchmark::State& state) {
    unsigned zone = 0;
    if (has_own_zone) lib$create_vm_zone(&zone);
    std::vector<Cell> blocks(sizes.size());
    for ([[maybe_unused]] auto step : state) {
      for (std::size_t i = 0; i < sizes.size(); ++i) lib$get_vm(&sizes[i], &blocks[i], &zone);
      benchmark::DoNotOptimize(blocks.data());
      benchmark::ClobberMemory();
      for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (lib$free_vm(&sizes[i], &blocks[i], &zone) != 1) std::abort();
      }
    }
    if (has_own_zone) lib$delete_vm_zone(&zone);
  };
}

Loop with_malloc(std::vector<int> sizes) {
  return [sizes = std::move(sizes)](benchmark::State& state) {
    std::vector<void*> blocks(sizes.size());
    for ([[maybe_unused]] auto step : state) {
      for (std::size_t i = 0; i < sizes.size(); ++i) blocks[i] = std::malloc(sizes[i]);
      benchmark::DoNotOptimize(blocks.data());
      benchmark::ClobberMemory();
      for (void* const block : blocks) std::free(block);
    }
  };
}

std::vector<int> mixed_sizes() {
  std::vector<int> sizes(1000);
  for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] = static_cast<int>(8 + i * 37 % 500);
  return sizes;
}

Comparison against_malloc(const std::string& name, Loop measured, std::vector<int> sizes) {
  return {"LIB$GET_VM and FREE_VM, " + name, "malloc and free", 1.3, std::move(measured),
          with_malloc(std::move(sizes))};
}

const std::array<Compare, 6> memory{
    against_malloc("64 B", with_vm({64}), {64}),
    against_malloc("64 B into a longword", with_vm<int>({64}), {64}),
    against_malloc("4 KB", with_vm({4096}), {4096}),
    against_malloc("100 KB", with_vm({100'000}), {100'000}),
    against_malloc("1000 blocks of 8 to 507 B", with_vm(mixed_sizes()), mixed_sizes()),
    against_malloc("64 B in a created zone", with_vm({64}, true), {64}),
};

}  // namespace
}  // namespace vmsrtl::bench
