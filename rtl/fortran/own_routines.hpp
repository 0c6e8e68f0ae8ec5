// When a Fortran program passes one of the module's routines as a routine to call back.
//
// What it passes is the bridge, which takes Fortran's descriptors. The C form must stand in for it.
#pragma once

#include <dlfcn.h>
#include <vmsrtl/detail/base.h>

#include <initializer_list>

namespace vmsrtl::fortran {

template <class Function>
vmsrtl_procedure as_procedure(Function* function) {
  return reinterpret_cast<vmsrtl_procedure>(function);
}

struct OwnRoutine {
  const char* symbol;
  vmsrtl_procedure bridge;
  vmsrtl_procedure c_form;
};

// VMSRTL_OWN_ROUTINE(put_output) is LIB$PUT_OUTPUT.
#define VMSRTL_OWN_ROUTINE(name)                                                                   \
  OwnRoutine {                                                                                     \
    "vmsrtl_fortran_lib_" #name, as_procedure(vmsrtl_fortran_lib_##name), as_procedure(lib$##name) \
  }

// Null unless `routine` is one of the candidates.
inline vmsrtl_procedure c_form_among(std::initializer_list<OwnRoutine> candidates,
                                     vmsrtl_procedure routine) {
  if (routine == nullptr) return nullptr;
  for (const auto& [symbol, bridge, c_form] : candidates) {
    // A program that is not position-independent knows the bridge by an address of its own.
    if (routine == bridge || routine == as_procedure(::dlsym(RTLD_DEFAULT, symbol))) return c_form;
  }
  return nullptr;
}

}  // namespace vmsrtl::fortran
