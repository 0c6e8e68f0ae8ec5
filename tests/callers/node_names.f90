! The node-name and descriptor routines from Fortran.
program node_names
  use, intrinsic :: iso_c_binding
  use checks
  use vmsrtl
  implicit none
  interface
    integer(c_int) function vmsrtl_host_select(choice) bind(C)
      import
      character(c_char) :: choice(*)
    end function
  end interface

  call check(vmsrtl_host_select('fixed:DEC:.FOO.NODE' // c_null_char) == SS$_NORMAL, 'select')
  call hostname
  call family
  call descriptors

contains

  subroutine hostname
    character(20) :: name
    integer(2) :: words(2)
    integer :: status, length
    integer(8) :: quad

    status = lib$get_hostname(name)
    call check(status == SS$_NORMAL .and. name == 'DEC:.FOO.NODE', 'name only')
    length = -1
    status = lib$get_hostname(name, length, flags=1)
    call check(length == 15 .and. name == 'DEC:.FOO.NODE::', 'all of an INTEGER*4 is set')
    words = -1
    status = LIB$GET_HOSTNAME(name, words(1))
    call check(all(words == [13, -1]), 'an INTEGER*2 is not overrun')
    quad = -1
    status = lib$get_hostname(flags=1_2, resultant_length=quad, hostname=name)
    call check(quad == 15, 'keywords and other kinds')
    name = repeat('#', 20)
    status = lib$get_hostname(name(3:5), length)
    call check(status == LIB$_STRTRU .and. length == 3 .and. name(1:6) == '##DEC#', 'substring')
    call check(lib$get_hostname(name, flags=2) == LIB$_INVARG, 'flags')
    call check(lib$get_hostname(length) == LIB$_INVSTRDES, 'an integer is no descriptor')
  end subroutine

  subroutine family
    character(20) :: name
    integer :: status, number
    integer(2) :: words(2)

    name = 'VAX2'
    status = lib$expand_nodename(name, name, number)
    call check(name == 'DEC:.FOO.VAX2' .and. number == 13, 'expand in place')
    status = lib$get_fullname_offset(name, number)
    call check(number == 9, 'offset')
    words = -1
    status = lib$compare_nodename(name, 'X', words(1))
    call check(all(words == [1, -1]), 'a longword result in an INTEGER*2')
    status = lib$trim_fullname(name, name, 5)
    call check(status == LIB$_STRTRU .and. name == '.VAX2', 'trim')
    status = lib$compress_nodename('DEC:.FOO.VAX3', name)
    call check(name == 'VAX3', 'compress')
    status = lib$fit_nodename('DEC:.FOO.VAX4', name, resultant_length=number)
    call check(name == 'VAX4' .and. number == 4, 'fit')
    status = lib$build_nodespec('A', name, secondary_nodename='B::')
    call check(name == 'A::B::', 'build')
  end subroutine

  subroutine descriptors
    type(vmsrtl_descriptor) :: string, pair(2)
    character(6) :: text
    integer :: status, length, form, narrow
    integer(c_intptr_t) :: address

    status = lib$get_hostname(string)
    call check(string%dsc$w_length == 13, 'a dynamic string grows')
    status = lib$scopy_dxdx(string, text)
    call check(status == LIB$_STRTRU .and. text == 'DEC:.F', 'copy out')
    status = lib$analyze_sdesc_64(string, length, address, form)
    call check(length == 13 .and. address == string%dsc$a_pointer .and. form == 0, 'analyze')
    status = lib$analyze_sdesc(text, length, narrow)
    call check((status == SS$_ARG_GTR_32_BITS) .eqv. (narrow /= loc(text)), 'a lost address')
    status = lib$sfree1_dd(string)
    call check(string%dsc$a_pointer == 0, 'free')

    status = lib$scopy_r_dx(2, 'ABC', text)
    call check(text == 'AB', 'copy by reference')
    status = lib$scopy_r_dx_64(3, 'ABC', text)
    call check(text == 'ABC', 'copy by reference, 64-bit')
    status = lib$sget1_dd(7, pair(1))
    status = lib$sget1_dd_64(9, pair(2))
    call check(all(pair%dsc$w_length == [7, 9]), 'allocate')
    status = lib$sfreen_dd(2, pair)
    call check(all(pair%dsc$w_length == 0), 'free both')
    call check(lib$sget1_dd(7, text) == LIB$_INVSTRDES, 'a CHARACTER cannot be allocated')
  end subroutine

end program
