#include "lib/file_context.hpp"

#include <map>

namespace vmsrtl::files {
namespace {

struct Contexts {
  std::mutex mutex;
  std::map<std::uint32_t, std::shared_ptr<Context>> by_handle;
  // Far from the small numbers that a cell holds by mistake.
  std::uint32_t last_handle = 0x46490000;
};

// Never destroyed, so that an exit handler can still end its searches.
Contexts& contexts() {
  static auto* const instance = new Contexts;
  return *instance;
}

}  // namespace

std::shared_ptr<Context> context_in(Out<std::uint32_t> cell) {
  std::uint32_t handle = In<std::uint32_t>{cell.address}.value();
  const std::lock_guard lock{contexts().mutex};
  auto& by_handle = contexts().by_handle;
  if (handle == 0) {
    while (handle == 0 || by_handle.contains(handle)) handle = ++contexts().last_handle;
    by_handle.emplace(handle, std::make_shared<Context>());
    cell.store(handle);
  }
  const auto found = by_handle.find(handle);
  if (found == by_handle.end()) fail(RMS$_WCC);
  return found->second;
}

Condition end_context(Out<std::uint32_t> cell) {
  const std::uint32_t handle = In<std::uint32_t>{cell.address}.value();
  if (handle == 0) return SS$_NORMAL;
  const std::lock_guard lock{contexts().mutex};
  if (contexts().by_handle.erase(handle) == 0) return RMS$_FAB;
  cell.store(0);
  return SS$_NORMAL;
}

}  // namespace vmsrtl::files
