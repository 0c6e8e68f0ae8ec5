#include "str/edit.entries.hpp"

#include "str/entry.hpp"
#include "str/kernels/kernels.hpp"
#include "str/kernels/trim.hpp"
#include "str/translation.hpp"

namespace vmsrtl {
namespace {

constexpr std::size_t longest_line = 256;

[[gnu::noinline]] Condition trim_any(Descriptor* destination, const Descriptor* source,
                                     OptionalOut<std::uint16_t> length) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    const Stored stored = store(destination, text.substr(0, kernels().trimmed_length(text)));
    length.store(static_cast<std::uint16_t>(std::min(stored.length, short_string_limit)));
    return str_status(stored);
  });
}

Translation translation_between(std::string_view match, std::string_view replacements) {
  Translation translation;
  // Backwards, so that the leftmost of several equal bytes has the last word.
  for (std::size_t i = match.size(); i-- > 0;) {
    translation.set(match[i], i < replacements.size() ? replacements[i] : ' ');
  }
  return translation;
}

}  // namespace

Condition str$trim(Descriptor* destination, const Descriptor* source,
                   OptionalOut<std::uint16_t> length) {
  const std::string_view line = read_plain_string(source);
  const ReusableString target{destination};
  if (line.size() > longest_line || !target.is_reusable()) [[unlikely]] {
    return trim_any(destination, source, length);
  }
  const std::size_t kept = portable_trimmed_length(line);
  if (!target.can_hold(kept)) [[unlikely]]
    return trim_any(destination, source, length);
  length.store(static_cast<std::uint16_t>(kept));
  target.put(0, {line.data(), kept});
  return SS$_NORMAL;
}

Condition str$upcase(Descriptor* destination, const Descriptor* source) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    return str_status(
        store_mapped(destination_for(destination, text.size()), text, kernels().upcase));
  });
}

Condition str$translate(Descriptor* destination, const Descriptor* source,
                        const Descriptor* translation, const Descriptor* match) {
  return str_entry([&] {
    const std::string_view text = read_string(source);
    return str_status(
        store_translated(destination_for(destination, text.size()), text,
                         translation_between(read_string(match), read_string(translation))));
  });
}

}  // namespace vmsrtl
