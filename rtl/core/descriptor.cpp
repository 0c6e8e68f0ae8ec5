#include "rtl/core/descriptor.hpp"

#include <algorithm>

namespace vmsrtl {
namespace {

std::size_t checked_length(DescriptorFields fields, std::uint64_t length) {
  const auto address = reinterpret_cast<std::intptr_t>(fields.pointer());
  // An address of -1 is the MBMO of a 64-bit descriptor whose MBO was overwritten or never set.
  if (length > fields.length_limit() || (address == 0 && length != 0) || address == -1) {
    fail(LIB$_INVSTRDES);
  }
  return static_cast<std::size_t>(length);
}

StringLocation locate_fixed(DescriptorFields fields, std::uint64_t size) {
  const std::size_t length = checked_length(fields, size);
  return {StringKind::fixed, fields.pointer(), length, length};
}

StringLocation locate_varying(DescriptorFields fields) {
  // Even an empty varying string has a length word to point at.
  checked_length(fields, sizeof(std::uint16_t));
  const auto limit =
      static_cast<std::size_t>(std::min<std::uint64_t>(fields.length(), short_string_limit));
  return {StringKind::varying, fields.pointer() + sizeof(std::uint16_t),
          load_unaligned<std::uint16_t>(fields.pointer()), limit};
}

}  // namespace

StringLocation detail::locate_any_string(DescriptorFields fields) {
  switch (fields.class_code()) {
    case DSC$K_CLASS_Z:
    case DSC$K_CLASS_S:
    case DSC$K_CLASS_SD:
    case DSC$K_CLASS_SB:
      return locate_fixed(fields, fields.length());
    case DSC$K_CLASS_A:
    case DSC$K_CLASS_NCA:
      return locate_fixed(fields, fields.array_size());
    case DSC$K_CLASS_D:
      return {StringKind::dynamic, fields.pointer(), checked_length(fields, fields.length()),
              fields.length_limit()};
    case DSC$K_CLASS_VS:
      return locate_varying(fields);
    default:
      fail(LIB$_INVSTRDES);
  }
}

StringLocation locate_text(const Descriptor* descriptor) {
  const StringLocation string = locate_string(DescriptorFields{descriptor});
  if (string.length > string.limit) fail(LIB$_INVSTRDES);
  return string;
}

std::string_view detail::read_any_string(const Descriptor* descriptor) {
  const StringLocation string = locate_text(descriptor);
  return {string.text == nullptr ? "" : string.text, string.length};
}

}  // namespace vmsrtl
