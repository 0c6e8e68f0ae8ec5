#include <lbr$routines.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vmsrtl/strings.hpp>

#include "bench/comparison.hpp"

namespace vmsrtl::bench {
namespace {

// A library of TOPIC1 to TOPICn, which lasts as long as this does.
class TopicLibrary {
 public:
  explicit TopicLibrary(int count) : count_{count} {
    ::close(::mkstemp(path_.data()));
    const std::string command = VMSRTL_BUILD_BIN "/vmsrtl library create " + path_ + " /dev/stdin";
    std::FILE* const source = ::popen(command.c_str(), "w");
    for (int i = 1; source != nullptr && i <= count; ++i) {
      std::fprintf(source, "1 TOPIC%d\n Some text.\n2 First\n More.\n2 Second\n The rest.\n", i);
    }
    if (source == nullptr || ::pclose(source) != 0) throw std::runtime_error{command + " failed"};
  }
  TopicLibrary(const TopicLibrary&) = delete;
  TopicLibrary& operator=(const TopicLibrary&) = delete;
  ~TopicLibrary() { ::unlink(path_.c_str()); }

  // Each step opens the library, shows one topic and closes it.
  void look_up_topics(benchmark::State& state) const {
    const unsigned no_flags = 0;
    const auto expect_no_miss = +[](const void* line) -> unsigned {
      return view_of(line).value_or("").starts_with("  Sorry") ? 0 : 1;
    };
    int number = 0;
    for ([[maybe_unused]] auto step : state) {
      number = (number + 37) % count_;
      const std::string request = "TOPIC" + std::to_string(number + 1);
      if (lbr$output_help(expect_no_miss, nullptr, StringView{request}, StringView{path_},
                          &no_flags) != 1) {
        throw std::runtime_error{request + " was not found"};
      }
    }
  }

 private:
  int count_;
  std::string path_ = P_tmpdir "/vmsrtl-bench-XXXXXX";
};

template <int count>
void look_up_among(benchmark::State& state) {
  static const TopicLibrary library{count};
  library.look_up_topics(state);
}

const Compare help_lookup{
    {"LBR$OUTPUT_HELP, 10,000 topics", "100 topics", 2, look_up_among<10'000>, look_up_among<100>}};

}  // namespace
}  // namespace vmsrtl::bench
