// The hottest routines each have a fast path for the steady state: plain sources, and a dynamic
// string that already has room. The general path is a function of its own, so that the fast one
// saves no registers for it.
#include "str/copy.entries.hpp"

#include <array>
#include <cstring>

#include "str/entry.hpp"

namespace vmsrtl {
namespace {

[[gnu::noinline]] Condition copy_any(Descriptor* destination, const Descriptor* source) {
  return str_entry([&] { return str_status(store(destination, read_string(source))); });
}

template <class Length>
Condition copy_bytes(Descriptor* destination, In<Length> length, const void* source) {
  return str_entry(
      [&] { return str_status(store(destination, read_bytes(source, length.value()))); });
}

// These routines refuse an impossible length even if the destination would only keep its start.
Destination destination_for_whole(Descriptor* descriptor, std::size_t length) {
  const Destination destination{descriptor};
  if (length > destination.form_limit()) fail(STR$_STRTOOLON);
  return destination;
}

Condition join(Descriptor* destination, std::span<const std::string_view> pieces) {
  return str_status(destination_for_whole(destination, total_size(pieces)).join(pieces));
}

// The present text of a string that can change its length.
std::string_view read_growable(Descriptor* string) {
  if (Destination{string}.kind() == StringKind::fixed) fail(STR$_ILLSTRCLA);
  return read_string(string);
}

[[gnu::noinline]] Condition append_any(Descriptor* destination, const Descriptor* source) {
  return str_entry([&] {
    return join(destination, std::array{read_growable(destination), read_string(source)});
  });
}

// An array whose unused items cost nothing.
template <class T, std::size_t size>
union Uninitialised {
  Uninitialised() {}
  void put(std::size_t index, T item) { std::construct_at(&items[index], item); }

  T items[size];
};

[[gnu::noinline]] Condition concatenate_any(Descriptor* destination, const Descriptor* first,
                                            std::va_list rest) {
  const DescriptorList sources{"STR$CONCAT", 1, first, rest};
  return str_entry([&] {
    Uninitialised<std::string_view, DescriptorList::argument_limit> pieces;
    std::size_t count = 0;
    for (const Descriptor* source : sources.items()) pieces.put(count++, read_string(source));
    return join(destination, {pieces.items, count});
  });
}

[[gnu::always_inline]] inline bool concatenate_in_place(const ReusableString& target,
                                                        const Descriptor* source,
                                                        std::va_list rest) noexcept {
  constexpr std::size_t most = 16;
  Uninitialised<std::string_view, most> pieces;
  std::size_t count = 0;
  std::size_t length = 0;
  for (; source != nullptr; source = va_arg(rest, const Descriptor*)) {
    const std::string_view piece = read_plain_string(source);
    if (count == most || piece.data() == nullptr || target.has_in_storage(piece)) return false;
    pieces.put(count++, piece);
    length += piece.size();
  }
  if (!target.can_hold(length)) return false;
  target.set_length(length);
  char* out = target.storage();
  for (const std::string_view piece : std::span{pieces.items, count}) {
    move_bytes(out, piece);
    out += piece.size();
  }
  return true;
}

}  // namespace

Condition str$copy_dx(Descriptor* destination, const Descriptor* source) {
  const std::string_view text = read_plain_string(source);
  const ReusableString target{destination};
  if (!target.can_hold(text.size())) [[unlikely]]
    return copy_any(destination, source);
  target.put(0, text);
  return SS$_NORMAL;
}

Condition str$copy_r(Descriptor* destination, In<std::uint16_t> length, const void* source) {
  return copy_bytes(destination, length, source);
}

Condition str$copy_r_64(Descriptor* destination, In<std::uint64_t> length, const void* source) {
  return copy_bytes(destination, length, source);
}

Condition str$append(Descriptor* destination, const Descriptor* source) {
  const std::string_view text = read_plain_string(source);
  const ReusableString target{destination};
  if (text.data() == nullptr || !target.is_reusable() ||
      !target.can_hold(target.length() + text.size())) [[unlikely]] {
    return append_any(destination, source);
  }
  target.put(target.length(), text);
  return SS$_NORMAL;
}

Condition str$prefix(Descriptor* destination, const Descriptor* source) {
  return str_entry([&] {
    return join(destination, std::array{read_string(source), read_growable(destination)});
  });
}

Condition str$concat(Descriptor* destination, const Descriptor* source, ...) {
  std::va_list rest;
  va_start(rest, source);
  const bool is_done = concatenate_in_place(ReusableString{destination}, source, rest);
  va_end(rest);
  if (is_done) [[likely]]
    return SS$_NORMAL;

  va_start(rest, source);
  const Condition status = concatenate_any(destination, source, rest);
  va_end(rest);
  return status;
}

Condition str$dupl_char(Descriptor* destination, OptionalIn<std::int32_t> count,
                        OptionalIn<std::uint8_t> character) {
  return str_entry([&] {
    const std::int32_t wanted = count.value_or(1);
    const auto length = static_cast<std::size_t>(std::max(wanted, 0));
    const Stored stored = destination_for_whole(destination, length)
                              .build(length, {}, [&](char* out, std::size_t size) {
                                std::memset(out, character.value_or(' '), size);
                              });
    return str_status(stored, wanted < 0 ? STR$_NEGSTRLEN : SS$_NORMAL);
  });
}

}  // namespace vmsrtl
