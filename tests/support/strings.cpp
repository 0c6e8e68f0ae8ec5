#include "support/strings.hpp"

#include <lib$routines.h>

#include <cstdint>
#include <cstring>
#include <stdexcept>

namespace vmsrtl::test {
namespace {

constexpr std::string_view guard = "<guard>";  // an odd length, so that a length word is unaligned

bool is_array(Shape shape) {
  return shape.class_code == DSC$K_CLASS_A || shape.class_code == DSC$K_CLASS_NCA;
}

}  // namespace

std::string Shape::name() const {
  return "class " + std::to_string(class_code) + (is_64_bit ? ", 64-bit" : ", short");
}

std::vector<Shape> all_shapes() {
  std::vector<Shape> shapes;
  for (const unsigned char code :
       {DSC$K_CLASS_Z, DSC$K_CLASS_S, DSC$K_CLASS_D, DSC$K_CLASS_SD, DSC$K_CLASS_A, DSC$K_CLASS_NCA,
        DSC$K_CLASS_VS, DSC$K_CLASS_SB}) {
    shapes.insert(shapes.end(), {{code, false}, {code, true}});
  }
  return shapes;
}

template <class Struct>
Struct& String::as() const {
  return *reinterpret_cast<Struct*>(bytes_.data());
}

String::String(Shape shape, std::size_t capacity, std::string_view text)
    : shape_{shape}, capacity_{capacity} {
  std::string body{text};
  body.resize(capacity, '#');
  if (shape.is_varying())
    body.insert(0, {static_cast<char>(text.size()), static_cast<char>(text.size() >> 8)});
  storage_.append(guard).append(body).append(guard);

  char* const start = shape.is_dynamic() ? nullptr : storage_.data() + guard.size();
  const std::size_t length = shape.is_dynamic() ? 0 : is_array(shape) ? 1 : capacity;
  bytes_.fill(0xFF);
  as<dsc$descriptor>().dsc$b_dtype = shape.is_varying() ? DSC$K_DTYPE_VT : DSC$K_DTYPE_T;
  as<dsc$descriptor>().dsc$b_class = shape.class_code;
  if (shape.is_64_bit) {
    auto& wide = as<dsc64$descriptor_a>();
    wide.dsc64$w_mbo = 1;
    wide.dsc64$q_length = length;
    wide.dsc64$pq_pointer = start;
    if (is_array(shape)) wide.dsc64$q_arsize = capacity;
  } else {
    auto& narrow = as<dsc$descriptor_a>();
    narrow.dsc$w_length = static_cast<unsigned short>(length);
    narrow.dsc$a_pointer = start;
    if (is_array(shape)) narrow.dsc$l_arsize = static_cast<unsigned>(capacity);
  }

  if (shape.is_dynamic()) {
    const std::uint64_t size = capacity;
    lib$scopy_r_dx_64(&size, body.data(), descriptor());
  }
}

String::~String() {
  if (shape_.is_dynamic()) lib$sfree1_dd(descriptor());
}

const char* String::pointer() const {
  return shape_.is_64_bit ? as<dsc64$descriptor>().dsc64$pq_pointer
                          : as<dsc$descriptor>().dsc$a_pointer;
}

std::string String::text() const {
  if (!storage_.starts_with(guard) || !storage_.ends_with(guard)) {
    throw std::logic_error{"a guard byte was overwritten"};
  }
  if (shape_.is_varying()) {
    std::uint16_t length = 0;
    std::memcpy(&length, pointer(), sizeof length);
    return {pointer() + sizeof length, length};
  }
  if (is_array(shape_)) return {pointer(), capacity_};
  const auto length = static_cast<std::size_t>(
      shape_.is_64_bit ? as<dsc64$descriptor>().dsc64$q_length : as<dsc$descriptor>().dsc$w_length);
  return length == 0 ? "" : std::string{pointer(), length};
}

std::string after_copy(std::string_view text, Shape shape, std::size_t capacity) {
  std::string result{shape.is_dynamic() ? text : text.substr(0, capacity)};
  if (shape.is_fixed()) result.resize(capacity, ' ');
  return result;
}

}  // namespace vmsrtl::test
