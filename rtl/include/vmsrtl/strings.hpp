// Descriptors for C++ callers. Each type converts to the descriptor address that a routine takes:
//
//   vmsrtl::DynamicString name;
//   lib$get_hostname(name);
//   lib$put_output(vmsrtl::StringView{"on " + name.str()});
#pragma once

#include <descrip.h>
#include <lib$routines.h>

#include <cstddef>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace vmsrtl {

// The text of any string descriptor, or nothing if it is invalid.
inline std::optional<std::string_view> view_of(const void* descriptor) noexcept {
  vmsrtl_uint64 length = 0;
  const char* text = nullptr;
  if ((lib$analyze_sdesc_64(descriptor, &length, &text) & 1U) == 0) return std::nullopt;
  return std::string_view{text, static_cast<std::size_t>(length)};
}

namespace detail {

// A class S descriptor. It has the short form whenever the length allows, because a caller's own
// routines seldom understand the other.
class FixedDescriptor {
 public:
  FixedDescriptor(char* text, std::size_t length) noexcept {
    if (length <= 0xFFFF) {
      short_ = {static_cast<unsigned short>(length), DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
    } else {
      wide_ = {1, DSC64$K_DTYPE_T, DSC64$K_CLASS_S, -1, length, text};
    }
  }

  operator const void*() const noexcept { return this; }

 private:
  union {
    dsc$descriptor_s short_;
    dsc64$descriptor_s wide_;
  };
};

}  // namespace detail

// Text for a routine to read. It does not own the text.
class StringView : public detail::FixedDescriptor {
 public:
  explicit StringView(std::string_view text) noexcept
      : FixedDescriptor{const_cast<char*>(text.data()), text.size()} {}
};

// A buffer for a routine to fill and pad with blanks. It does not own the buffer.
class StringSpan : public detail::FixedDescriptor {
 public:
  StringSpan(char* buffer, std::size_t size) noexcept : FixedDescriptor{buffer, size} {}
  explicit StringSpan(std::string& buffer) noexcept : StringSpan{buffer.data(), buffer.size()} {}
};

// A class D string that frees itself. Like any short descriptor it holds at most 65,535 bytes.
class DynamicString {
 public:
  DynamicString() noexcept = default;
  explicit DynamicString(std::string_view text) { assign(text); }
  DynamicString(const DynamicString& other) : DynamicString{other.view()} {}
  DynamicString(DynamicString&& other) noexcept { std::swap(descriptor_, other.descriptor_); }
  DynamicString& operator=(DynamicString other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~DynamicString() { lib$sfree1_dd(&descriptor_); }

  void assign(std::string_view text) {
    if (text.size() > 0xFFFF) throw std::length_error{"a dynamic string holds 65535 bytes at most"};
    if ((lib$scopy_dxdx(StringView{text}, &descriptor_) & 1U) == 0) throw std::bad_alloc{};
  }

  std::string_view view() const noexcept {
    return {descriptor_.dsc$a_pointer, descriptor_.dsc$w_length};
  }
  std::string str() const { return std::string{view()}; }

  dsc$descriptor_d* descriptor() noexcept { return &descriptor_; }
  operator const void*() const noexcept { return &descriptor_; }

  // Without these, the conversion above would compare addresses.
  friend bool operator==(const DynamicString& a, const DynamicString& b) noexcept {
    return a.view() == b.view();
  }
  friend bool operator==(const DynamicString& a, const char* b) noexcept { return a.view() == b; }
  friend bool operator!=(const DynamicString& a, const DynamicString& b) noexcept {
    return !(a == b);
  }
  friend bool operator!=(const DynamicString& a, const char* b) noexcept { return !(a == b); }

  template <class Traits>
  friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream,
                                                      const DynamicString& string) {
    return stream << string.view();
  }

 private:
  dsc$descriptor_d descriptor_{0, DSC$K_DTYPE_T, DSC$K_CLASS_D, nullptr};
};

}  // namespace vmsrtl
