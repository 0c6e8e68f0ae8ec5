// An action routine for the LIB$SHOW_ routines.
#pragma once

#include <descrip.h>

#include <string>

namespace vmsrtl::test {

struct Report {
  std::string text;  // each line ends with a newline
  unsigned status = 1;

  static unsigned add(const dsc$descriptor_s* line, Report* report) {
    report->text.append(line->dsc$a_pointer, line->dsc$w_length) += '\n';
    return report->status;
  }
};

}  // namespace vmsrtl::test
