// Makes a call with its first allocation failing, then its second, and so on. The call must report
// that and change nothing, or else give its usual answer. Made again, it must succeed, and leave as
// many blocks in use as if nothing had failed.
//
// Each trial has its own process, so what the library sets up on first use is tried too.
#pragma once

#include <lib$routines.h>
#include <libdef.h>
#include <otsdef.h>
#include <ssdef.h>
#include <strdef.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csetjmp>
#include <cstdio>
#include <string>
#include <string_view>

#include "support/failing_malloc.hpp"

namespace vmsrtl::test {

struct Call {
  std::string_view text;  // its start names the facility
  unsigned (*make)();
  void (*prepare)();
  std::string (*describe)();  // everything that the call can change
};

class AllocationTrials {
 public:
  explicit AllocationTrials(const Call& call) : call_{call} {}
  AllocationTrials(const AllocationTrials&) = delete;
  AllocationTrials& operator=(const AllocationTrials&) = delete;
  ~AllocationTrials() { ::munmap(usual_, sizeof *usual_); }

  // Stops at the first fault, and prints it.
  bool pass() {
    if (!in_child({}, [&] { describe_in(usual_->before); }) ||
        !in_child({}, [&] { learn_usual_answer(); })) {
      return false;
    }
    for (const bool lasts : {false, true}) {
      for (long first = 1; first <= usual_->requests; ++first) {
        if (!in_child({first, lasts}, [&] { try_shortage(); })) return false;
      }
    }
    return true;
  }

 private:
  using Text = std::array<char, 2000>;
  struct Usual {
    Text before, after;
    unsigned status;
    long requests, blocks_gained;
  };
  struct Outcome {
    unsigned status;
    bool is_signalled;
    bool operator==(const Outcome&) const = default;
  };

  static inline std::jmp_buf escape;
  static inline unsigned signalled;

  static unsigned leave(const unsigned* signal) {
    signalled = signal[1];
    std::longjmp(escape, 1);
  }

  Outcome outcome_of_call() const {
    lib$establish(leave);
    if (setjmp(escape) != 0) return {signalled, true};
    return {call_.make(), false};
  }

  Outcome attempt(Shortage shortage) {
    const long blocks = heap.blocks_in_use;
    heap.requests = 0;
    heap.shortage = shortage;
    const Outcome outcome = outcome_of_call();
    heap.shortage = {};
    blocks_gained_ += heap.blocks_in_use - blocks;
    return outcome;
  }

  Outcome lack_of_memory() const {
    if (call_.text.starts_with("str$")) return {STR$_INSVIRMEM, true};
    if (call_.text.starts_with("ots$")) return {OTS$_INSVIRMEM, true};
    return {call_.text.starts_with("sys$") ? SS$_INSFMEM : unsigned{LIB$_INSVIRMEM}, false};
  }

  void learn_usual_answer() {
    const Outcome outcome = attempt({});
    usual_->requests = heap.requests;
    usual_->status = outcome.status;
    usual_->blocks_gained = blocks_gained_;
    describe_in(usual_->after);
    require((outcome.status & 1) != 0, "it fails with " + std::to_string(outcome.status));
    require(usual_->requests > 0, "it allocates nothing, so this tests nothing");
  }

  void try_shortage() {
    Outcome outcome = attempt(shortage_);
    if (outcome == lack_of_memory()) {
      require_state(usual_->before, "the failure");
      outcome = attempt({});
    }
    require(outcome == Outcome{usual_->status, false},
            "it gives " + std::to_string(outcome.status));
    require_state(usual_->after, "success");
    require(blocks_gained_ <= usual_->blocks_gained, "it leaks");
  }

  void require_state(const Text& wanted, const std::string& event) const {
    Text found;
    describe_in(found);
    require(found == wanted, event + " leaves <" + found.data() + ">, not <" + wanted.data() + '>');
  }

  void describe_in(Text& text) const {
    text = {};
    call_.describe().copy(text.data(), text.size() - 1);
  }

  void require(bool holds, const std::string& fault) const {
    if (holds) return;
    report(fault);
    ::_exit(1);
  }

  void report(const std::string& fault) const {
    std::fprintf(stderr, "%s, failing allocation %ld%s: %s\n", call_.text.data(), shortage_.first,
                 shortage_.lasts ? " on" : "", fault.c_str());
  }

  template <class Body>
  bool in_child(Shortage shortage, Body body) {
    constexpr int passed = 100;  // the library itself may exit with 0
    shortage_ = shortage;
    const pid_t child = ::fork();
    if (child == 0) {
      ::alarm(60);  // ends a wait for a lock that was never released
      call_.prepare();
      body();
      ::_exit(passed);
    }
    int status = 0;
    ::waitpid(child, &status, 0);
    if (WIFEXITED(status) && WEXITSTATUS(status) == passed) return true;
    if (!WIFEXITED(status) || WEXITSTATUS(status) != 1) {
      report("the process ends with wait status " + std::to_string(status));
    }
    return false;
  }

  Call call_;
  Usual* usual_ = static_cast<Usual*>(
      ::mmap(nullptr, sizeof(Usual), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  Shortage shortage_;
  long blocks_gained_ = 0;
};

}  // namespace vmsrtl::test
