// Positions count from 1. They are widened to 64 bits, so that no sum of them overflows.
#include "str/extract.entries.hpp"

#include <array>

#include "str/entry.hpp"

namespace vmsrtl {
namespace {

using Position = std::int64_t;

Position length_of(std::string_view text) { return static_cast<Position>(text.size()); }

// Whatever part of first..last lies within the text.
std::string_view slice(std::string_view text, Position first, Position last) {
  const Position begin = std::clamp<Position>(first - 1, 0, length_of(text));
  const Position end = std::clamp(last, begin, length_of(text));
  return text.substr(static_cast<std::size_t>(begin), static_cast<std::size_t>(end - begin));
}

Condition range_status(std::string_view text, Position first, Position last) {
  if (first > last) return STR$_ILLSTRSPE;
  return first < 1 || last > length_of(text) ? STR$_ILLSTRPOS : SS$_NORMAL;
}

// For a cut between two characters, or at either end, after `count` of them.
Condition cut_status(std::string_view text, Position count) {
  return count < 0 || count > length_of(text) ? STR$_ILLSTRPOS : SS$_NORMAL;
}

Condition length_status(std::string_view text, Position first, Position length) {
  if (length < 0) return STR$_NEGSTRLEN;
  if (cut_status(text, first - 1) != SS$_NORMAL) return STR$_ILLSTRPOS;
  return first - 1 + length > length_of(text) ? STR$_ILLSTRSPE : SS$_NORMAL;
}

std::optional<std::string_view> element(std::string_view text, char delimiter,
                                        std::int32_t number) {
  for (; number > 0; --number) {
    const std::size_t found = text.find(delimiter);
    if (found == std::string_view::npos) return std::nullopt;
    text.remove_prefix(found + 1);
  }
  return text.substr(0, text.find(delimiter));
}

}  // namespace

Condition str$left(Descriptor* destination, const Descriptor* source, In<std::int32_t> end) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    const Position last = end.value();
    return str_status(store(destination, slice(text, 1, last)), cut_status(text, last));
  });
}

Condition str$right(Descriptor* destination, const Descriptor* source, In<std::int32_t> start) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    const Position first = start.value();
    return str_status(store(destination, slice(text, first, length_of(text))),
                      cut_status(text, first - 1));
  });
}

Condition str$pos_extr(Descriptor* destination, const Descriptor* source, In<std::int32_t> start,
                       In<std::int32_t> end) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    const Position first = start.value();
    const Position last = end.value();
    return str_status(store(destination, slice(text, first, last)),
                      range_status(text, first, last));
  });
}

Condition str$len_extr(Descriptor* destination, const Descriptor* source, In<std::int32_t> start,
                       In<std::int32_t> length) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    const Condition status = length_status(text, start.value(), length.value());
    // A start before the string moves to 1 and keeps the whole length.
    const Position first = std::max(start.value(), 1);
    return str_status(store(destination, slice(text, first, first + length.value() - 1)), status);
  });
}

Condition str$replace(Descriptor* destination, const Descriptor* source, In<std::int32_t> start,
                      In<std::int32_t> end, const Descriptor* replacement) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    const Position first = start.value();
    const Position last = end.value();
    const std::array pieces{slice(text, 1, first - 1), read_string(replacement),
                            slice(text, last + 1, length_of(text))};
    return str_status(destination_for(destination, total_size(pieces)).join(pieces),
                      range_status(text, first, last));
  });
}

Condition str$element(Descriptor* destination, In<std::int32_t> number, const Descriptor* delimiter,
                      const Descriptor* source) {
  return str_entry([&]() -> Condition {
    const std::string_view text = read_string(source);
    const std::string_view separator = read_string(delimiter);
    if (separator.size() != 1) return STR$_INVDELIM;
    const std::optional<std::string_view> found = element(text, separator.front(), number.value());
    return found ? str_status(store(destination, *found)) : STR$_NOELEM;
  });
}

}  // namespace vmsrtl
