#include "rtl/sys/messages.hpp"

#include <stsdef.h>

#include <algorithm>
#include <vmsrtl/status.hpp>

#include "rtl/sys/message_table.hpp"
#include "rtl/text/format.hpp"

namespace vmsrtl {
namespace {

constexpr std::string_view unknown_facility = "NONAME";

std::string_view facility_name(unsigned number) {
  for (const Facility& facility : system_facilities()) {
    if (facility.number == number) return facility.name;
  }
  return unknown_facility;
}

const Message* find_message(Condition condition) {
  const std::uint32_t id = $VMS_STATUS_FAC_SP(condition) != 0 ? $VMS_STATUS_COND_ID(condition)
                                                              : $VMS_STATUS_MSG_NO(condition);
  const auto messages = system_messages();
  const auto found = std::partition_point(messages.begin(), messages.end(),
                                          [&](const Message& m) { return m.condition_id < id; });
  return found != messages.end() && found->condition_id == id ? &*found : nullptr;
}

}  // namespace

MessageParts look_up_message(Condition condition) {
  const Status status{condition};
  const char severity = "WSEIF???"[$VMS_STATUS_SEVERITY(condition)];
  // Condition 0 is SS$_NORMAL only with severity S. Otherwise even its facility is unknown.
  const bool is_nothing = status.matches(SS$_NORMAL) && status.severity() != Severity::success;
  const std::string facility{is_nothing ? unknown_facility : facility_name(status.facility())};

  if (const Message* message = is_nothing ? nullptr : find_message(condition)) {
    return {facility, severity, std::string{message->ident}, std::string{message->text}, true};
  }
  return {facility, severity, "NOMSG", format("Message number {:08X}", condition), false};
}

std::string message_line(const MessageParts& parts) {
  return format("%{}-{}-{}{}{}", parts.facility, parts.severity, parts.ident,
                parts.text.empty() ? "" : ", ", parts.text);
}

std::string Status::message() const { return message_line(look_up_message(value_)); }

}  // namespace vmsrtl
