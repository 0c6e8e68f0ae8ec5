// The Fortran bridges of the LIB$SHOW_ routines.
#include "fortran_bridge.hpp"
#include "rtl/fortran/own_routines.hpp"

namespace vmsrtl::fortran {
namespace {

// An EXTERNAL routine takes a string as its address, with its length after the other arguments. As
// on VMS, it gets the user's argument by reference.
struct Action {
  vmsrtl_procedure routine;
  void* argument;

  static unsigned adapter(const dsc$descriptor_s* line, const Action* action) {
    using External = unsigned (*)(char*, void*, std::size_t);
    int zero = 0;
    return reinterpret_cast<External>(action->routine)(
        line->dsc$a_pointer, action->argument != nullptr ? action->argument : &zero,
        line->dsc$w_length);
  }
};

template <class Show, class... Arguments>
unsigned show_through(vmsrtl_procedure routine, Actual argument, Show* show,
                      Arguments... arguments) {
  if (routine == nullptr || c_form_among({VMSRTL_OWN_ROUTINE(put_output)}, routine) != nullptr) {
    return show(arguments..., nullptr, 0);
  }
  const Action action{routine, address_of(argument)};
  return show(arguments..., as_procedure(Action::adapter),
              reinterpret_cast<std::uintptr_t>(&action));
}

using Longword = Integer<std::int32_t, Access::read>;
using Quadword = Integer<std::int64_t, Access::read>;

}  // namespace

unsigned vmsrtl_fortran_lib_show_timer(Actual handle, Actual code, vmsrtl_procedure routine,
                                       Actual argument) {
  return show_through(routine, argument, lib$show_timer, Longword{handle}.get(),
                      Longword{code}.get());
}

unsigned vmsrtl_fortran_lib_show_vm(Actual code, vmsrtl_procedure routine, Actual argument) {
  return show_through(routine, argument, lib$show_vm, Longword{code}.get());
}

unsigned vmsrtl_fortran_lib_show_vm_64(Actual code, vmsrtl_procedure routine, Actual argument) {
  return show_through(routine, argument, lib$show_vm_64, Quadword{code}.get());
}

unsigned vmsrtl_fortran_lib_show_vm_zone(Actual zone, Actual level, vmsrtl_procedure routine,
                                         Actual argument) {
  return show_through(routine, argument, lib$show_vm_zone, Longword{zone}.get(),
                      Longword{level}.get());
}

unsigned vmsrtl_fortran_lib_show_vm_zone_64(Actual zone, Actual level, vmsrtl_procedure routine,
                                            Actual argument) {
  return show_through(routine, argument, lib$show_vm_zone_64, Quadword{zone}.get(),
                      Quadword{level}.get());
}

}  // namespace vmsrtl::fortran
