#include "str/storage.entries.hpp"

#include "str/entry.hpp"

namespace vmsrtl {
namespace {

Descriptor* require_dynamic(Descriptor* descriptor) {
  if (DescriptorFields{descriptor}.class_code() != DSC$K_CLASS_D) fail(STR$_ILLSTRCLA);
  return descriptor;
}

template <class Length>
Condition allocate(In<Length> length, Descriptor* string) {
  return str_entry([&] {
    const DescriptorFields fields{require_dynamic(string)};
    if (!fields.is_64_bit() && length.value() > fields.length_limit()) fail(STR$_STRTOOLON);
    allocate_dynamic_string(string, length.value());
    return SS$_NORMAL;
  });
}

}  // namespace

std::uint32_t str$analyze_sdesc(const Descriptor* input, Out<std::uint16_t> length,
                                Out<void*> address) {
  return str_entry([&] {
    const StringLocation string = locate_text(input);
    if (string.length > short_string_limit) fail(STR$_STRTOOLON);
    length.store(static_cast<std::uint16_t>(string.length));
    address.store(string.text);
    return static_cast<std::uint32_t>(string.length);
  });
}

std::uint64_t str$analyze_sdesc_64(const Descriptor* input, Out<std::uint64_t> length,
                                   Out<void*> address, OptionalOut<std::uint16_t> type) {
  return str_entry([&] {
    const StringLocation string = locate_text(input);
    type.store(DescriptorFields{input}.is_64_bit() ? 1 : 0);
    length.store(string.length);
    address.store(string.text);
    return string.length;
  });
}

Condition str$get1_dx(In<std::uint16_t> length, Descriptor* string) {
  return allocate(length, string);
}

Condition str$get1_dx_64(In<std::uint64_t> length, Descriptor* string) {
  return allocate(length, string);
}

Condition str$free1_dx(Descriptor* string) {
  return str_entry([&] {
    free_dynamic_strings(require_dynamic(string));
    return SS$_NORMAL;
  });
}

}  // namespace vmsrtl
