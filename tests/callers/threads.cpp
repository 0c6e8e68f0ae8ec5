// Several threads at once in the parts of the library that they share. ThreadSanitizer sees most
// from these, but each also checks its answers.
#include <lib$routines.h>
#include <libdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <str$routines.h>
#include <vmsrtl/host.h>
#include <vmsrtl/messages.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <latch>
#include <mutex>
#include <random>
#include <string>
#include <thread>
#include <vector>
#include <vmsrtl/vmsrtl.hpp>

namespace {

using S = vmsrtl::StringView;
using Random = std::minstd_rand;

constexpr int thread_count = 4;

// The count in checks.h is not atomic.
std::atomic<int> faults = 0;

#define EXPECT(condition) \
  ((condition) || faults++ > 9 ? 0 : std::fprintf(stderr, "%d: %s\n", __LINE__, #condition))

// Runs `step(thread, random)` that many times in each thread.
template <class Step>
void in_threads(int rounds, Step step) {
  std::latch start{thread_count};
  std::array<std::jthread, thread_count> threads;
  for (int thread = 0; thread < thread_count; ++thread) {
    threads[thread] = std::jthread{[&, thread] {
      Random random(thread + 1);
      start.arrive_and_wait();
      for (int round = 0; round < rounds; ++round) step(thread, random);
    }};
  }
}

// Where a thread leaves something and takes what another left. Each slot has its own lock, so that
// little else is put in order by it.
template <class T>
struct Exchange {
  struct Slot {
    std::mutex mutex;
    T item{};
  };
  std::array<Slot, 32> slots;

  void swap(T& mine, Random& random) {
    Slot& slot = slots[random() % slots.size()];
    const std::lock_guard lock{slot.mutex};
    std::swap(mine, slot.item);
  }
};

// Its length follows from its letter, so a mixture of two is not one.
std::string pattern(Random& random) {
  const std::size_t index = random() % 26;
  return std::string(9 * index + 1, static_cast<char>('A' + index));
}

bool is_pattern(std::string_view text) {
  return !text.empty() && text.size() == 9U * (text[0] - 'A') + 1 &&
         text.find_first_not_of(text[0]) == text.npos;
}

struct Dynamic : dsc$descriptor_d {
  Dynamic() : dsc$descriptor_d{0, DSC$K_DTYPE_T, DSC$K_CLASS_D, nullptr} {}
  std::string_view text() const { return {dsc$a_pointer, dsc$w_length}; }
};

void strings_are_grown_and_freed_by_other_threads() {
  Exchange<Dynamic> exchange;
  in_threads(2000, [&](int, Random& random) {
    Dynamic string;
    EXPECT(str$copy_dx(&string, S{pattern(random)}) == SS$_NORMAL);
    exchange.swap(string, random);
    const std::string theirs{string.text()};
    EXPECT(theirs.empty() || is_pattern(theirs));
    const std::string more = pattern(random);
    EXPECT(str$append(&string, S{more}) == SS$_NORMAL && string.text() == theirs + more);
    EXPECT(lib$sfree1_dd(&string) == SS$_NORMAL);
  });
  for (auto& slot : exchange.slots) lib$sfree1_dd(&slot.item);
}

struct Block {
  char* start = nullptr;
  int size = 0;

  static Block holding(const std::string& text, unsigned zone) {
    Block block{nullptr, static_cast<int>(text.size())};
    EXPECT(lib$get_vm(&block.size, &block.start, &zone) == SS$_NORMAL);
    text.copy(block.start, text.size());
    return block;
  }

  void free(unsigned zone) const {
    if (start == nullptr) return;
    EXPECT(is_pattern({start, static_cast<std::size_t>(size)}));
    EXPECT(lib$free_vm(&size, &start, &zone) == SS$_NORMAL);
  }
};

unsigned statistic(int code) {
  unsigned value = 0;
  EXPECT(lib$stat_vm(&code, &value) == SS$_NORMAL);
  return value;
}

// The second set of threads takes over the caches of the first.
void blocks_are_freed_by_other_threads(unsigned zone) {
  Exchange<Block> exchange;
  for (int set = 0; set < 2; ++set) {
    in_threads(2000, [&](int, Random& random) {
      Block block = Block::holding(pattern(random), zone);
      exchange.swap(block, random);
      block.free(zone);
      if (random() % 100 == 0) EXPECT(statistic(1) > 0);
    });
  }
  for (const auto& slot : exchange.slots) slot.item.free(zone);
  EXPECT(statistic(3) == 0 && statistic(1) == statistic(2));
}

unsigned succeed() { return SS$_NORMAL; }

void zones_come_and_go_while_they_are_listed() {
  const unsigned pages = statistic(7);
  in_threads(100, [](int, Random& random) {
    unsigned zone = 0;
    EXPECT(lib$create_vm_zone(&zone) == SS$_NORMAL);
    Block::holding(pattern(random), zone).free(zone);
    Block::holding(pattern(random), zone);
    if (random() % 2 == 0) EXPECT(lib$reset_vm_zone(&zone) == SS$_NORMAL);

    const int detail = 2;
    for (unsigned context = 0, found = 0; lib$find_vm_zone(&context, &found) == SS$_NORMAL;) {
      const unsigned status = lib$show_vm_zone(&found, &detail, succeed);
      EXPECT(status == SS$_NORMAL || (status == LIB$_BADZONE && found != zone));
    }
    EXPECT(lib$delete_vm_zone(&zone) == SS$_NORMAL);
  });
  EXPECT(statistic(7) == pages && statistic(3) == 0);
}

std::atomic<int> live_providers = 0;

void install_provider(const std::string& name) {
  vmsrtl_host_provider provider{};
  provider.context = new std::string{name};
  provider.host_name = [](void* context, vmsrtl_host_reply* reply) -> unsigned {
    std::this_thread::yield();  // so that it is often replaced during the call
    static_cast<std::string*>(context)->copy(reply->name, VMSRTL_HOST_NAME_MAX);
    return SS$_NORMAL;
  };
  provider.release = [](void* context) {
    delete static_cast<std::string*>(context);
    --live_providers;
  };
  ++live_providers;
  EXPECT(vmsrtl_host_install(&provider) == SS$_NORMAL);
}

void providers_are_released_once_no_call_is_using_them() {
  install_provider("A");
  in_threads(300, [](int, Random& random) {
    if (random() % 3 == 0) install_provider(pattern(random));
    Dynamic name;
    EXPECT(lib$get_hostname(&name) == SS$_NORMAL && is_pattern(name.text()));
    // This one goes from the logical names to the provider and back.
    EXPECT(lib$get_logical(S{"SYS$NODE"}, &name) == SS$_NORMAL && name.text().ends_with("::"));
    lib$sfree1_dd(&name);
  });
  EXPECT(live_providers == 1);
  EXPECT(vmsrtl_host_install(nullptr) == SS$_NORMAL && live_providers == 0);
}

// `set`, `get` and `remove` are called with a name that all the threads use, and with their own.
template <class Set, class Get, class Remove>
void names_change_while_they_are_read(Set set, Get get, Remove remove, unsigned absent) {
  in_threads(500, [&](int thread, Random& random) {
    const std::string own = "OWN_" + std::to_string(thread);
    const std::string value = pattern(random);
    Dynamic found;
    EXPECT(set(S{own}, S{value}) == SS$_NORMAL);
    const unsigned changed = random() % 3 == 0 ? remove(S{"SHARED"}) : set(S{"SHARED"}, S{value});
    EXPECT(changed % 2 == 1 || changed == absent);
    const unsigned status = get(S{"SHARED"}, &found);
    EXPECT(status == absent || (status == SS$_NORMAL && is_pattern(found.text())));
    EXPECT(get(S{own}, &found) == SS$_NORMAL && found.text() == value);
    EXPECT(remove(S{own}) == SS$_NORMAL && get(S{own}, &found) == absent);
    lib$sfree1_dd(&found);
  });
}

void each_guard_gets_its_own_threads_signal() {
  in_threads(100, [](int thread, Random& random) {
    const std::string text = pattern(random);
    const vmsrtl_message message{0x08018002U + 8 * thread, "APP", "ID", text.c_str(), 0, 0};
    EXPECT(vmsrtl_register_messages(&message, 1) == SS$_NORMAL);
    std::string thrown;
    try {
      const vmsrtl::SignalGuard guard;
      lib$signal(message.value);
    } catch (const vmsrtl::SignalError& error) {
      thrown = error.what();
    }
    EXPECT(thrown == "%APP-E-ID, " + text);
  });
}

}  // namespace

int main() {
  strings_are_grown_and_freed_by_other_threads();

  unsigned zone = 0;
  blocks_are_freed_by_other_threads(zone);
  EXPECT(lib$create_vm_zone(&zone) == SS$_NORMAL);
  blocks_are_freed_by_other_threads(zone);
  zones_come_and_go_while_they_are_listed();

  providers_are_released_once_no_call_is_using_them();
  names_change_while_they_are_read(
      [](S name, S value) { return lib$set_logical(name, value); },
      [](S name, Dynamic* value) { return lib$get_logical(name, value); },
      [](S name) { return lib$delete_logical(name); }, SS$_NOLOGNAM);
  names_change_while_they_are_read(
      [](S name, S value) { return lib$set_symbol(name, value); },
      [](S name, Dynamic* value) { return lib$get_symbol(name, value); },
      [](S name) { return lib$delete_symbol(name); }, LIB$_NOSUCHSYM);
  each_guard_gets_its_own_threads_signal();
  return faults != 0;
}
