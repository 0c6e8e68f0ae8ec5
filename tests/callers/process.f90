! The process, event flag and information routines, from Fortran.
module process_cases
  use, intrinsic :: iso_c_binding
  use checks
  use vmsrtl
  implicit none
  integer :: total = 0

  type, bind(C) :: item
    integer(c_short) :: length = 0, code = 0
    integer(c_intptr_t) :: buffer = 0, return_length = 0
  end type
contains
  integer function add_to_total(amount)
    integer(c_intptr_t), value :: amount
    total = total + int(amount) * lib$ast_in_prog()
    add_to_total = SS$_NORMAL
  end function

  integer function difference(a, b)
    integer, value :: a, b
    difference = a - b
  end function

  subroutine flags_and_units
    integer :: flag, state
    integer(2) :: unit
    call normal(lib$get_lun(unit), 'get_lun')
    call check(unit == 119, 'the first unit')
    call normal(lib$free_lun(unit), 'free_lun')
    call normal(lib$reserve_ef(63), 'reserve_ef')
    call normal(lib$get_ef(flag), 'get_ef')
    call normal(sys$setef(flag), 'setef')
    call check(sys$readef(flag, state) == SS$_WASSET, 'readef')
    call check(state == 2**30, 'the cluster')
    call normal(sys$wflor(flag, -1), 'wflor')
    call normal(sys$wfland(flag, state), 'wfland')
    call check(sys$clref(flag) == SS$_WASSET, 'clref')
    call normal(lib$free_ef(flag), 'free_ef')

    call check(sys$setast(0) == SS$_WASSET, 'setast')
    call normal(sys$dclast(add_to_total, 5), 'dclast')
    call check(total == 0, 'an AST waits')
    call check(sys$setast(1) == SS$_WASCLR, 'setast again')
    call check(total == 5, 'an AST runs')
  end subroutine

  subroutine information
    character(12) :: text
    integer :: length, number, iosb(2)
    integer, volatile :: answer
    type(item) :: items(2)
    call normal(lib$getjpi(JPI$_PID, resultant_value=number), 'getjpi')
    call check(number == getpid(), 'the ID')
    call normal(lib$getsyi(SYI$_VERSION, number, text, length), 'getsyi')
    call check(text == 'V8.4' .and. length == 8, 'the version')
    call normal(lib$getdvi(DVI$_DEVCLASS, 0, 'NL:', number), 'getdvi')
    call check(number == DC$_MAILBOX, 'the class')

    items(1) = item(4, JPI$_PID, loc(answer), 0)
    call normal(sys$getjpiw(itmlst=items), 'getjpiw')
    call normal(sys$getjpi(1, itmlst=items, iosb=iosb), 'sys$getjpi')
    call normal(sys$synch(1, iosb), 'synch')
    call check(answer == getpid() .and. iosb(1) == SS$_NORMAL, 'the ID from a list')
    items(1)%code = SYI$_DEFPRI
    call normal(sys$getsyiw(itmlst=items), 'getsyiw')
    call normal(sys$getsyi(itmlst=items), 'sys$getsyi')
    call check(answer == 4, 'the default priority')
    items(1)%code = DVI$_DEVBUFSIZ
    call normal(sys$getdviw(EFN$C_ENF, 0, 'NL:', items), 'getdviw')
    call normal(sys$getdvi(devnam='NL:', itmlst=items), 'sys$getdvi')
    call check(answer == 512, 'the buffer size')
  end subroutine

  subroutine commands
    character(8) :: text
    integer :: length, mask
    integer, volatile :: status
    call normal(lib$get_foreign(text, resultant_length=length), 'get_foreign')
    call check(length == 0 .and. text == '', 'no arguments')
    call normal(lib$put_common('note'), 'put_common')
    call normal(lib$get_common(text, length), 'get_common')
    call check(length == 4 .and. text == 'note', 'the common area')
    call normal(lib$disable_ctrl(LIB$M_CLI_CTRLY), 'disable_ctrl')
    call normal(lib$enable_ctrl(LIB$M_CLI_CTRLY, mask), 'enable_ctrl')
    call check(mask == 0, 'the old mask')

    total = 0
    call normal(lib$spawn('echo', 'NL:', 'NL:', CLI$M_NOWAIT, completion_status=status, &
                          event_flag_number=3, ast_address=add_to_total, ast_argument=2), 'spawn')
    call normal(sys$waitfr(3), 'waitfr')
    call check(status == SS$_NORMAL .and. total == 2, 'the subprocess')
    call check(lib$run_program('no_such_program') == RMS$_FNF, 'run_program')
    call check(lib$do_command(char(0)) == LIB$_INVARG, 'do_command')

    call normal(lib$erase_line(), 'erase_line')
    call check(lib$erase_page(0, 1) == LIB$_INVSCRPOS, 'erase_page')
    call check(lib$set_cursor(1, 0) == LIB$_INVSCRPOS, 'set_cursor')
    call check(lib$set_scroll(5, 4) == LIB$_INVSCRPOS, 'set_scroll')
  end subroutine

  subroutine calls
    interface
      integer(c_int) function setenv(name, text, replaces) bind(C)
        import
        character(kind=c_char) :: name(*), text(*)
        integer(c_int), value :: replaces
      end function
    end interface
    integer(c_intptr_t) :: address
    call check(lib$callg([2, 5, 7], difference) == -2, 'callg with longwords')
    call check(lib$callg(int([2, 9, 7], c_intptr_t), difference) == 2, 'callg with addresses')
    call check(ibits(lib$callg_64([2_8, 9_8, 1_8], difference), 0, 16) == 8, 'callg_64')
    address = setenv('MATHS' // char(0), 'libm.so.6' // char(0), 1)
    call normal(lib$find_image_symbol('MATHS', 'SQRT', address), 'find_image_symbol')
    call check(address /= 0, 'the address')
  end subroutine
end module

program process
  use process_cases
  call flags_and_units
  call information
  call commands
  call calls
end program
