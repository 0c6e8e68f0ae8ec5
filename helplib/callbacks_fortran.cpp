// The Fortran bridges of the LBR$ routines that call a program back.
//
// An EXTERNAL routine takes each string as its address, with its length after the other arguments.
// So the library is given an adapter, which finds the Fortran routine in a variable of this thread.
#include <array>
#include <utility>

#include "fortran_bridge.hpp"
#include "rtl/fortran/own_routines.hpp"

namespace vmsrtl::fortran {
namespace {

using Text = const dsc$descriptor_s*;
using Longword = Integer<std::uint32_t, Access::read>;

vmsrtl_procedure c_form_of(vmsrtl_procedure routine) {
  return c_form_among({VMSRTL_OWN_ROUTINE(put_output), VMSRTL_OWN_ROUTINE(get_input),
                       VMSRTL_OWN_ROUTINE(get_command)},
                      routine);
}

// Makes `adapter` lead to a Fortran routine for one call. Calls may nest.
template <auto adapter>
class Callback {
 public:
  explicit Callback(vmsrtl_procedure routine) : outer_{std::exchange(current, routine)} {}
  Callback(const Callback&) = delete;
  Callback& operator=(const Callback&) = delete;
  ~Callback() { current = outer_; }

  vmsrtl_procedure get() const {
    if (current == nullptr) return nullptr;
    const vmsrtl_procedure c_form = c_form_of(current);
    return c_form != nullptr ? c_form : as_procedure(adapter);
  }

  template <class... Arguments>
  static unsigned call(Arguments... arguments) {
    return reinterpret_cast<unsigned (*)(Arguments...)>(current)(arguments...);
  }

 private:
  static inline thread_local vmsrtl_procedure current = nullptr;
  vmsrtl_procedure outer_;
};

// For a routine whose only string is its first argument.
template <class... Addresses>
unsigned with_text(Text text, Addresses... rest) {
  return Callback<with_text<Addresses...>>::call(text->dsc$a_pointer, rest...,
                                                 std::size_t{text->dsc$w_length});
}

unsigned with_prompt(Text reply, Text prompt, void* length) {
  return Callback<with_prompt>::call(reply->dsc$a_pointer, prompt->dsc$a_pointer, length,
                                     std::size_t{reply->dsc$w_length},
                                     std::size_t{prompt->dsc$w_length});
}

}  // namespace

unsigned vmsrtl_fortran_lbr_get_index(Actual library_index, Actual index_number,
                                      vmsrtl_procedure routine, Actual match, Actual flags) {
  return lbr$get_index(Longword{library_index}.get(), Longword{index_number}.get(),
                       Callback<with_text<void*>>{routine}.get(), String{match}.get(),
                       value_of<unsigned>(flags));
}

unsigned vmsrtl_fortran_lbr_get_help(Actual library_index, Actual width, vmsrtl_procedure routine,
                                     Actual data, Actual key_1, Actual key_2, Actual key_3,
                                     Actual key_4, Actual key_5, Actual key_6, Actual key_7,
                                     Actual key_8, Actual key_9, Actual key_10) {
  return lbr$get_help(Longword{library_index}.get(), Longword{width}.get(),
                      (Callback<with_text<void*, void*, void*>>{routine}.get()), address_of(data),
                      String{key_1}.get(), String{key_2}.get(), String{key_3}.get(),
                      String{key_4}.get(), String{key_5}.get(), String{key_6}.get(),
                      String{key_7}.get(), String{key_8}.get(), String{key_9}.get(),
                      String{key_10}.get());
}

unsigned vmsrtl_fortran_lbr_output_help(vmsrtl_procedure output, Actual width, Actual line,
                                        Actual library, Actual flags, vmsrtl_procedure input) {
  return lbr$output_help(Callback<with_text<>>{output}.get(), Longword{width}.get(),
                         String{line}.get(), String{library}.get(), Longword{flags}.get(),
                         Callback<with_prompt>{input}.get());
}

}  // namespace vmsrtl::fortran
