// The syntax of node names: Phase IV names, DECnet-Plus full names and DNS names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace vmsrtl {

inline constexpr std::size_t node_name_limit = 1024;

// A name in network usable form, split around the part that names the node itself.
//
//   DEC:.FOO.NODE      prefix "DEC:.FOO."   node "NODE"
//   vax1.example.com                        node "vax1"   suffix ".example.com"
struct NodeName {
  enum class Kind : std::uint8_t {
    simple,   // MYNODE
    full,     // DEC:.FOO.NODE, or .FOO.NODE without the namespace's nickname
    domain,   // vax1.example.com
    address,  // 1.23 or 192.0.2.1, which cannot be split
  };

  Kind kind;
  std::string_view prefix;
  std::string_view node;
  std::string_view suffix;
};

// Nothing if the name is empty, too long or malformed.
std::optional<NodeName> parse_node_name(std::string_view name);

bool is_same_node_name(std::string_view a, std::string_view b) noexcept;

// The name as it stands in a file specification: if need be, in quotes and with its own doubled.
std::string quote_node_name(std::string_view usable);

// The usable form of the first node in a parsable name such as `"A B""C"""::` or `_VAX1::`.
// The `::` may be missing. Nothing if the name is empty or a quote is unmatched.
std::optional<std::string> unquote_node_name(std::string_view parsable);

}  // namespace vmsrtl
