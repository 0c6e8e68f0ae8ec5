// The C++ interface, as C++17.
#define FMT_HEADER_ONLY
#include <fmt/format.h>
#include <str$routines.h>

#include <vmsrtl/vmsrtl.hpp>

#include "support/checks.h"

namespace {

class Mine : public vmsrtl::HostProvider {
 public:
  vmsrtl::HostAnswer host_name() const override { return vmsrtl::HostAnswer::found("MINE", "why"); }
};

}  // namespace

int main() {
  vmsrtl::install_host_provider(std::make_shared<Mine>());
  vmsrtl::DynamicString name;
  const vmsrtl::Status status = lib$get_hostname(name);
  CHECK(status && name == "MINE" && vmsrtl::resolve_host_name().reason == "why");
  CHECK(fmt::format("{:>6}|{}", name, status) ==
        "  MINE|%SYSTEM-S-NORMAL, normal successful completion");

  vmsrtl::DynamicString copy = name;
  const vmsrtl::DynamicString moved = std::move(name);
  CHECK(copy == moved && copy.view().data() != moved.view().data());
  copy.assign(copy.view().substr(1));
  CHECK(copy == "INE" && copy != moved);

  std::string field(6, '#');
  CHECK(lib$scopy_dxdx(vmsrtl::StringView{"abc"}, vmsrtl::StringSpan{field}) == SS$_NORMAL);
  CHECK(field == "abc   ");

  CHECK(str$concat(copy, moved, vmsrtl::StringView{"::"}, copy) == SS$_NORMAL);
  CHECK(copy == "MINE::INE");

  const std::string long_text(70000, 'x');
  CHECK(vmsrtl::view_of(vmsrtl::StringView{long_text}) == long_text);
  CHECK(!vmsrtl::view_of(nullptr));
  return checks_failed == 0 ? 0 : 1;
}
