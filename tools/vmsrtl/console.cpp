#include "tools/vmsrtl/console.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "rtl/text/utf8.hpp"

namespace vmsrtl::tools {
namespace {

[[noreturn]] void report_lost_output() {
  throw std::system_error{errno, std::generic_category(), "cannot write to standard output"};
}

}  // namespace

void print_line(std::string_view text) { print_raw(printable(text) + '\n'); }

void print_raw(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, stdout) != 1)
    report_lost_output();
}

void print_error(std::string_view text) {
  // Nothing more can be done if the error itself cannot be written.
  static_cast<void>(std::fflush(stdout));
  static_cast<void>(std::fputs(("vmsrtl: " + printable(text) + '\n').c_str(), stderr));
}

void finish_output() {
  if (std::fflush(stdout) != 0) report_lost_output();
}

}  // namespace vmsrtl::tools
