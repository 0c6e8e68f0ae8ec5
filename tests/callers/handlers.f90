! Frame-based handlers. All is in one file, so -O2 would inline these routines if it could.
module handler_cases
  use checks
  use vmsrtl
  implicit none
  character(40) :: trace = ''
  character(80) :: line = ''
contains
  subroutine check_trace(expected)
    character(*), intent(in) :: expected
    call check(trace == expected, 'traced ' // trim(trace) // ', not ' // expected)
    trace = ''
  end subroutine

  integer function resignals(sigargs, mechargs)
    integer :: sigargs(*), mechargs(*)
    trace = trim(trace) // merge('R', 'r', lib$match_cond(sigargs(2), SS$_NORMAL, SS$_UNWIND) == 2)
    resignals = SS$_RESIGNAL
  end function

  integer function continues(sigargs, mechargs)
    integer :: sigargs(*), mechargs(*)
    trace = trim(trace) // 'c'
    continues = SS$_CONTINUE
  end function

  integer function returns_depth(sigargs, mechargs)
    integer :: sigargs(*), mechargs(*)
    returns_depth = SS$_RESIGNAL
    if (sigargs(2) == SS$_UNWIND) return
    mechargs(13) = 100 + mechargs(5)
    call check(sys$unwind() == SS$_NORMAL, 'sys$unwind')
  end function

  integer function keeps_line(text)
    character(*) :: text
    line = text
    keeps_line = 0
  end function

  integer function prints(sigargs, mechargs)
    integer :: sigargs(*), mechargs(*)
    sigargs(1) = sigargs(1) - 2
    prints = sys$putmsg(sigargs, keeps_line, 'MINE')
  end function

  subroutine signals()
    call lib$establish(resignals)
    call lib$signal(SS$_ABORT)
  end subroutine

  integer function catches()
    CALL LIB$ESTABLISH(LIB$SIG_TO_RET)
    call signals()
    catches = SS$_NORMAL
  end function

  integer function stops()
    call lib$establish(lib$sig_to_ret)
    call lib$stop(LIB$_STRTRU)
    stops = SS$_NORMAL
  end function

  integer function copies_to_class(class_code)
    integer, intent(in) :: class_code
    type(vmsrtl_descriptor) :: to
    integer :: status
    call lib$establish(lib$sig_to_ret)
    to%dsc$b_class = int(class_code, 1)
    status = str$copy_dx(to, 'text')
    copies_to_class = SS$_NORMAL
  end function

  integer function unwinds()
    call lib$establish(returns_depth)
    call signals()
    unwinds = 0
  end function

  subroutine only_establishes()
    call lib$establish(resignals)
  end subroutine

  subroutine sometimes_establishes(does)
    logical, intent(in) :: does
    if (does) call lib$establish(resignals)
    call lib$signal(SS$_ABORT)
  end subroutine

  subroutine reverts()
    call lib$establish(resignals)
    call lib$revert()
    call lib$signal(SS$_ABORT)
  end subroutine

  subroutine signals_a_name(name)
    character(*), intent(in) :: name
    call lib$establish(prints)
    call lib$signal(LIB$_OPENIN, 1, name)
  end subroutine
end module

program handlers
  use handler_cases
  implicit none
  integer, volatile :: round
  integer :: length
  character(4), target :: word = 'text'

  call lib$establish(continues)
  call signals()
  call check_trace('rc')
  call check(catches() == SS$_ABORT, 'lib$sig_to_ret')
  call check_trace('rR')
  call check(stops() == LIB$_STRTRU + 3, 'lib$stop')
  call check(copies_to_class(99) == STR$_ILLSTRCLA, 'a signal from STR$')
  call check(copies_to_class(DSC$K_CLASS_S) == SS$_NORMAL, 'no signal from STR$')
  call check(unwinds() == 101, 'the depth and the result')
  call check_trace('rR')

  call only_establishes()
  call lib$signal(SS$_ABORT)
  call check_trace('c')
  do round = 1, 4
    call sometimes_establishes(mod(round, 2) == 1)
  end do
  call check_trace('rccrcc')
  call reverts()
  call check_trace('c')

  call signals_a_name('A.DAT')
  call check(line == '%MINE-E-OPENIN, error opening A.DAT as input', line)

  call check(sys$fao('!AS !SL !UQ', length, line, word(2:), -1, 2_8**40) == SS$_NORMAL, 'sys$fao')
  call check(line(:length) == 'ext -1 1099511627776', line)
  call check(sys$fao('!UL !UL', length, line, 1) == SS$_INSFARG, 'a missing argument')
  call check(lib$sys_faol('!AD', length, line, [4_8, int(loc(word), 8)]) == SS$_NORMAL, 'quadwords')
  call check(line == 'text', line)
  call check(sys$faol('!UL!UL', length, line, [1, 2]) == SS$_NORMAL, 'longwords')
  call check(line(:length) == '12', line)
  call check(sys$dclexh([0_2, 0_2, 0_2, 0_2]) == SS$_BADPARAM, 'a narrow exit block')
end program
