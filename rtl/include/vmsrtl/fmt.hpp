// Lets fmt print a Status (as its message line) and a DynamicString (as its text).
#pragma once

#include <fmt/core.h>

#include <vmsrtl/status.hpp>
#include <vmsrtl/strings.hpp>

template <>
struct fmt::formatter<vmsrtl::Status> : fmt::formatter<fmt::string_view> {
  template <class Context>
  auto format(vmsrtl::Status status, Context& context) const {
    return formatter<fmt::string_view>::format(status.message(), context);
  }
};

template <>
struct fmt::formatter<vmsrtl::DynamicString> : fmt::formatter<fmt::string_view> {
  template <class Context>
  auto format(const vmsrtl::DynamicString& string, Context& context) const {
    return formatter<fmt::string_view>::format(string.view(), context);
  }
};
