# A user's project, which knows vmsrtl only as an installed package.
cmake_minimum_required(VERSION 3.25)
project(consumer C)
find_package(vmsrtl 0.1 REQUIRED)

foreach(library IN ITEMS vmsrtl static)
  add_executable(c_${library} "${TESTS}/callers/idioms.c")
  target_include_directories(c_${library} PRIVATE "${TESTS}")
  target_link_libraries(c_${library} PRIVATE vmsrtl::${library})
endforeach()

if(TARGET vmsrtl::fortran)
  enable_language(Fortran)
  foreach(library IN ITEMS fortran fortran_static)
    add_executable(f_${library} "${TESTS}/support/checks.f90" "${TESTS}/callers/node_names.f90")
    set_target_properties(f_${library} PROPERTIES Fortran_MODULE_DIRECTORY ${library})
    target_link_libraries(f_${library} PRIVATE vmsrtl::${library})
  endforeach()
endif()
