// Logical names.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vmsrtl {

// One level of translation. A name is looked up in the environment as it is spelt, then with `_`
// for each `$`, because shells cannot set the former. A set-user-ID program sees neither.
std::optional<std::string> translate_logical_name(std::string_view name);

}  // namespace vmsrtl
