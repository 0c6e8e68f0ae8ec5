#include <atomic>
#include <boost/test/unit_test.hpp>
#include <functional>
#include <thread>
#include <vector>
#include <vmsrtl/vmsrtl.hpp>

#include "support/environment.hpp"

BOOST_AUTO_TEST_SUITE(provider)
using namespace vmsrtl;
using test::ScopedProvider;
using test::ScopedVariable;

class Answering : public HostProvider {
 public:
  explicit Answering(std::function<HostAnswer()> answer) : answer_{std::move(answer)} {}
  HostAnswer host_name() const override { return answer_(); }

 private:
  std::function<HostAnswer()> answer_;
};

std::string hostname() {
  DynamicString name;
  return lib$get_hostname(name) == SS$_NORMAL ? name.str() : "(failed)";
}

BOOST_AUTO_TEST_CASE(an_answer_is_reused_only_for_its_lifetime) {
  for (const auto& [hours, second_name] : {std::pair{0, "N2"}, {1, "N1"}}) {
    int calls = 0;
    const std::chrono::hours lifetime{hours};
    const ScopedProvider provider{std::make_shared<Answering>(
        [&] { return HostAnswer::found("N" + std::to_string(++calls), "", lifetime); })};
    BOOST_TEST(hostname() == "N1");
    BOOST_TEST(hostname() == second_name);
  }
}

BOOST_AUTO_TEST_CASE(a_failure_is_never_covered_by_a_logical_name) {
  const ScopedVariable node{"SYS_NODE", "OTHER::"};
  const std::function<HostAnswer()> failures[] = {
      [] { return HostAnswer::failed("the cause"); },
      []() -> HostAnswer { throw std::runtime_error{"the cause"}; },
      []() -> HostAnswer { throw 1; },
      [] { return HostAnswer::found(std::string(1025, 'A'), ""); },
  };
  for (const auto& failure : failures) {
    const ScopedProvider provider{std::make_shared<Answering>(failure)};
    BOOST_TEST(lib$get_hostname(DynamicString{}) == LIB$_NOHOSNAM);
    BOOST_TEST(!resolve_host_name().reason.empty());
  }
}

BOOST_AUTO_TEST_CASE(the_reason_lists_what_was_passed_over) {
  const ScopedProvider provider{"none"};
  const ScopedVariable node{"SYS_NODE", "VAX1::"};
  BOOST_TEST(resolve_host_name().reason ==
             "none: this provider has no name\n"
             "SYS$NODE_FULLNAME: not defined\n"
             "SYS$NODE: defined as VAX1::");
}

BOOST_AUTO_TEST_CASE(a_wrong_choice_is_refused) {
  for (const char* choice : {"", "sytem", "system:x", "fixed", "fixed:", "fixed:A::"}) {
    BOOST_CHECK_THROW(make_host_provider(choice), std::invalid_argument);
  }
  BOOST_TEST(make_host_provider("FIXED:a:b")->host_name().name == "a:b");
}

BOOST_AUTO_TEST_CASE(installing_while_other_threads_call) {
  const ScopedProvider provider{"fixed:SHORT"};
  std::atomic<bool> done = false;
  std::atomic<int> torn = 0;
  std::vector<std::thread> callers(3);
  for (std::thread& caller : callers) {
    caller = std::thread{[&] {
      while (!done) {
        const std::string name = hostname();
        torn += name == "SHORT" || name == "A.MUCH.LONGER.NAME" ? 0 : 1;
      }
    }};
  }
  for (int i = 0; i < 2000; ++i) {
    const std::string name = i % 2 == 0 ? "A.MUCH.LONGER.NAME" : "SHORT";
    install_host_provider(make_host_provider("fixed:" + name));
    torn += hostname() == name ? 0 : 1;
  }
  done = true;
  for (std::thread& caller : callers) caller.join();
  BOOST_TEST(torn.load() == 0);
}

BOOST_AUTO_TEST_SUITE_END()
