// Lists of strings in the form that exec and posix_spawn take.
#pragma once

#include <string>
#include <vector>

namespace vmsrtl {

// Ends with null, and points into `strings`.
inline std::vector<char*> pointers_to(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace vmsrtl
