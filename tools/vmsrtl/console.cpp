#include "tools/vmsrtl/console.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "rtl/text/utf8.hpp"

namespace vmsrtl::tools {
namespace {

// The stream drops what it could not write, and remembers that it failed but not why.
int first_failure = 0;

void note_failure() {
  if (first_failure == 0 && std::ferror(stdout) != 0) first_failure = errno != 0 ? errno : EIO;
}

void flush_output() {
  static_cast<void>(std::fflush(stdout));
  note_failure();
}

void report_lost_output() {
  if (first_failure == 0) return;
  throw std::system_error{first_failure, std::generic_category(),
                          "cannot write to standard output"};
}

}  // namespace

void print_line(std::string_view text) { print_raw(printable(text) + '\n'); }

void print_raw(std::string_view bytes) {
  if (!bytes.empty()) static_cast<void>(std::fwrite(bytes.data(), bytes.size(), 1, stdout));
  note_failure();
  report_lost_output();
}

void print_error(std::string_view text) {
  flush_output();
  // Nothing more can be done if the error itself cannot be written.
  static_cast<void>(std::fputs(("vmsrtl: " + printable(text) + '\n').c_str(), stderr));
}

void finish_output() {
  flush_output();
  report_lost_output();
}

}  // namespace vmsrtl::tools
