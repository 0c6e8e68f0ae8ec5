// Signals among C++ frames.
#include <rmsdef.h>
#include <starlet.h>
#include <str$routines.h>
#include <strdef.h>

#include <memory>
#include <vmsrtl/vmsrtl.hpp>

#include "support/checks.h"

namespace {

int unwinds_seen = 0;

int resignals(const unsigned* signal) {
  unwinds_seen += signal[1] == SS$_UNWIND ? 1 : 0;
  return SS$_RESIGNAL;
}
int continues() { return SS$_CONTINUE; }
int signals_from_a_callback() { return static_cast<int>(lib$signal(SS$_ABORT)); }

void signals_under(int (*handler)(const unsigned*), const std::shared_ptr<int>& shared) {
  const std::shared_ptr<int> copy = shared;  // NOLINT(performance-*): its destructor is the test
  lib$establish(handler);
  lib$signal(LIB$_OPENIN, 1, vmsrtl::StringView{"A.DAT"}, RMS$_FNF, nullptr);
}

void throws_under_a_handler() {
  lib$establish(resignals);
  throw std::out_of_range{"plain"};
}

void catches(const std::shared_ptr<int>& shared) {
  lib$establish(lib$sig_to_ret);
  signals_under(resignals, shared);
  CHECK(!"reached");
}

template <class Body>
std::string thrown_by(Body body) {
  try {
    const vmsrtl::SignalGuard guard;
    body();
  } catch (const vmsrtl::SignalError& error) {
    return std::to_string(error.status().value()) + error.what();
  }
  return "nothing";
}

}  // namespace

int main() {
  lib$establish(continues);
  const auto shared = std::make_shared<int>();

  CHECK(thrown_by([&] { signals_under(resignals, shared); }) ==
        std::to_string(LIB$_OPENIN) +
            "%LIB-E-OPENIN, error opening A.DAT as input\n-RMS-E-FNF, file not found");
  CHECK(unwinds_seen == 1);
  CHECK(thrown_by([] { lib$signal(SS$_NORMAL); }) == "nothing");
  CHECK(thrown_by([&] { catches(shared); }) == "nothing");
  CHECK(unwinds_seen == 2 && shared.use_count() == 1);

  CHECK(thrown_by([] { str$copy_dx(nullptr, nullptr); }) ==
        std::to_string(STR$_ILLSTRCLA) + "%STR-F-ILLSTRCLA, illegal string class");

  // Through a routine that turns its own exceptions into a status.
  const unsigned vector[] = {1, SS$_NORMAL};
  CHECK(thrown_by([&] { sys$putmsg(vector, signals_from_a_callback); }) ==
        "44%SYSTEM-F-ABORT, abort");

  // The guards have gone, and so has the handler of a routine that threw.
  bool was_caught = false;
  try {
    throws_under_a_handler();
  } catch (const std::out_of_range&) {
    was_caught = true;
  }
  CHECK(was_caught && lib$signal(SS$_ABORT) == SS$_ABORT);
  return checks_failed != 0;
}
