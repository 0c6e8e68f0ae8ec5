// Objects that a caller knows by a longword.
//
// On VMS such a context is an address, but here an address does not fit the caller's cell. A handle
// also lets a stale or made-up context be refused.
#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "rtl/core/tree_node.hpp"

namespace vmsrtl {

using Handle = std::uint32_t;

// One series for all tables, so that a handle of one kind is not taken for another.
inline Handle next_handle() noexcept {
  static std::atomic<Handle> last{0x10000};
  return ++last;
}

// Never destroy one: exit handlers and other threads may still be calling.
template <class T>
class HandleTable {
 public:
  // The result is never 0.
  Handle add(std::shared_ptr<T> object) {
    return add_result_of([&] { return std::move(object); });
  }

  // Nothing fails once `make` has returned, so an object never has to be unmade.
  template <class Make>
  Handle add_result_of(Make make) {
    auto node = new_node<decltype(objects_)>();
    node.mapped() = make();
    const std::lock_guard lock{mutex_};
    Handle handle = next_handle();
    while (handle == 0 || objects_.contains(handle)) handle = next_handle();
    node.key() = handle;
    objects_.insert(std::move(node));
    return handle;
  }

  // These two give null for an unknown handle.
  std::shared_ptr<T> find(Handle handle) const {
    const std::lock_guard lock{mutex_};
    const auto found = objects_.find(handle);
    return found == objects_.end() ? nullptr : found->second;
  }
  std::shared_ptr<T> remove(Handle handle) {
    const std::lock_guard lock{mutex_};
    auto node = objects_.extract(handle);
    return node ? std::move(node.mapped()) : nullptr;
  }

  std::optional<Handle> first_after(Handle handle) const {
    const std::lock_guard lock{mutex_};
    const auto found = objects_.upper_bound(handle);
    return found == objects_.end() ? std::nullopt : std::optional{found->first};
  }

 private:
  mutable std::mutex mutex_;
  std::map<Handle, std::shared_ptr<T>> objects_;
};

}  // namespace vmsrtl
