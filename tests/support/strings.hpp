// String descriptors of every class and form, for table tests.
#pragma once

#include <descrip.h>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace vmsrtl::test {

struct Shape {
  unsigned char class_code;
  bool is_64_bit = false;

  bool is_dynamic() const { return class_code == DSC$K_CLASS_D; }
  bool is_varying() const { return class_code == DSC$K_CLASS_VS; }
  bool is_fixed() const { return !is_dynamic() && !is_varying(); }
  std::string name() const;
};

inline constexpr Shape fixed{DSC$K_CLASS_S};
inline constexpr Shape dynamic{DSC$K_CLASS_D};
inline constexpr Shape varying{DSC$K_CLASS_VS};
inline constexpr Shape dynamic_64{DSC$K_CLASS_D, true};

// Classes Z, S, D, SD, A, NCA, VS and SB, each in both forms.
std::vector<Shape> all_shapes();

// A descriptor and its storage. Every byte of the descriptor that is not a field is all ones, and
// the text lies between guard bytes. It reads its own fields back, without the library's help.
class String {
 public:
  // Full of `text`.
  String(std::string_view text, Shape shape = fixed) : String{shape, text.size(), text} {}
  // With room for `capacity` bytes. A fixed or dynamic string is filled up with '#'.
  String(Shape shape, std::size_t capacity, std::string_view text = {});
  String(const String&) = delete;
  String& operator=(const String&) = delete;
  ~String();

  operator const void*() const { return bytes_.data(); }
  void* descriptor() { return bytes_.data(); }
  // The short form's length field.
  void* length_field() { return bytes_.data(); }

  // The text, with any padding. It fails the test if a guard byte has changed.
  std::string text() const;
  const char* pointer() const;

 private:
  template <class Struct>
  Struct& as() const;

  Shape shape_;
  std::size_t capacity_;
  alignas(8) mutable std::array<unsigned char, 64> bytes_{};
  std::string storage_;
};

// What the copy rule leaves in a string of that shape and capacity.
std::string after_copy(std::string_view text, Shape shape, std::size_t capacity);

}  // namespace vmsrtl::test
