#include "rtl/core/destination.hpp"

#include <cstring>

namespace vmsrtl {

Stored Destination::assign(std::string_view text) {
  // No sources are named because the move is correct in place.
  return build(text.size(), {}, [&](char* out, std::size_t count) {
    move_bytes(out, {text.data(), count});
  });
}

Stored Destination::join(std::span<const std::string_view> pieces) {
  const bool keeps_first = !pieces.empty() && pieces.front().data() == string_.text;
  return build(total_size(pieces), pieces.subspan(keeps_first ? 1 : 0),
               [&](char* out, std::size_t count) {
                 for (std::string_view piece : pieces) {
                   piece = piece.substr(0, count);
                   if (piece.data() != out) move_bytes(out, piece);
                   out += piece.size();
                   count -= piece.size();
                 }
               });
}

Stored Destination::assign_without_shrinking(std::string_view text) {
  if (string_.kind == StringKind::dynamic && string_.length >= text.size()) {
    // Within its capacity only: the caller may have changed the length field.
    const std::size_t capacity = string_heap::capacity(string_.text);
    if (capacity == 0 || string_.length <= capacity) {
      string_.kind = StringKind::fixed;
      string_.limit = string_.length;
    }
  }
  return assign(text);
}

bool Destination::can_write_in_place(std::size_t count,
                                     std::span<const std::string_view> sources) const {
  if (string_.kind == StringKind::dynamic && string_heap::capacity(string_.text) < count) {
    return false;
  }
  const std::string_view written{string_.text, count};
  return std::none_of(sources.begin(), sources.end(),
                      [&](std::string_view source) { return overlap(source, written); });
}

// A string that outgrows its storage gets at least twice as much, so that appending stays linear.
Destination::Block Destination::allocate(std::size_t count) const {
  const std::size_t capacity =
      kind() == StringKind::dynamic ? string_heap::capacity(string_.text) : 0;
  const std::size_t wanted = capacity < count ? 2 * capacity : capacity;
  return Block{string_heap::allocate(std::clamp(wanted, count, string_.limit))};
}

void Destination::adopt(Block block, std::size_t count) noexcept {
  if (string_.kind == StringKind::dynamic) {
    string_heap::release(string_.text);
    string_.text = block.release();
  } else {
    std::memcpy(string_.text, block.get(), count);
  }
}

Stored Destination::finish(std::size_t count, std::size_t wanted) noexcept {
  switch (string_.kind) {
    case StringKind::fixed:
      if (count < string_.limit) std::memset(string_.text + count, ' ', string_.limit - count);
      break;
    case StringKind::dynamic:
      fields_.set_string(string_.text, count);
      break;
    case StringKind::varying:
      store_unaligned(string_.text - sizeof(std::uint16_t), static_cast<std::uint16_t>(count));
      break;
  }
  return {count, count < wanted};
}

void allocate_dynamic_string(Descriptor* descriptor, std::uint64_t length) {
  WritableDescriptorFields fields{descriptor};
  if (length > fields.length_limit()) fail(fields.is_64_bit() ? LIB$_INSVIRMEM : LIB$_INVSTRDES);
  const auto size = static_cast<std::size_t>(length);

  // Under any other class the pointer is not this descriptor's to reuse, and may be garbage.
  char* text = fields.class_code() == DSC$K_CLASS_D ? fields.pointer() : nullptr;
  if (string_heap::capacity(text) < size) {
    char* const larger = string_heap::allocate(size);
    string_heap::release(text);
    text = larger;
  }
  fields.set_class_code(DSC$K_CLASS_D);
  fields.set_string(text, size);
}

void free_dynamic_strings(Descriptor* first, std::size_t count) {
  char* next = reinterpret_cast<char*>(first);
  for (; count > 0; --count) {
    WritableDescriptorFields fields{reinterpret_cast<Descriptor*>(next)};
    string_heap::release(fields.pointer());
    fields.set_string(nullptr, 0);
    next += fields.stride();
  }
}

}  // namespace vmsrtl
