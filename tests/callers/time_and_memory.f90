! Every time and memory routine, from Fortran.
program time_and_memory
  use, intrinsic :: iso_c_binding
  use checks
  use vmsrtl
  implicit none
  character(100) :: line
  common /shown/ line
  integer, external :: keep_line, odd_status

  call times
  call formats
  call timers
  call memory
  call memory_64

contains

  subroutine times
    integer :: start(2), n, days
    integer(8) :: delta, later
    integer(2) :: fields(7)
    real :: amount
    character(23) :: text

    call normal(sys$gettim(start), 'gettim')
    call normal(sys$numtim(fields, start(1)), 'numtim')
    call check(fields(1) > 2000, 'the year')
    call normal(lib$date_time(text), 'date_time')
    call check(text(3:3) == '-' .and. text(21:21) == '.', 'the layout')
    call normal(sys$bintim('13-JAN-1988 09:13:25.14', start), 'bintim')
    call normal(lib$day(days, start), 'day')
    call normal(lib$day_of_week(start, n), 'day_of_week')
    call check(days == 47173 .and. n == 3, 'the day')

    call check(lib$cvt_to_internal_time(LIB$K_DELTA_HOURS, 2, delta) == LIB$_NORMAL, 'cvt_to')
    call check(lib$mult_delta_time(2, delta) == LIB$_NORMAL, 'mult')
    call check(lib$multf_delta_time(1.5, delta) == LIB$_NORMAL, 'multf')
    call check(lib$mults_delta_time(0.5, delta) == LIB$_NORMAL, 'mults')
    call check(lib$add_times(start, delta, later) == LIB$_NORMAL, 'add')
    n = -1
    call normal(sys$asctim(n, text, later, 1), 'asctim')
    call check(text(1:n) == '12:13:25.14', 'three hours later')
    call check(lib$sub_times(later, start, delta) == LIB$_NORMAL, 'sub')
    call check(lib$cvt_from_internal_time(LIB$K_DELTA_MINUTES, n, delta) == LIB$_NORMAL, 'cvt_from')
    call check(lib$cvtf_from_internal_time(LIB$K_DELTA_DAYS_F, amount, delta) == LIB$_NORMAL, 'f')
    call check(n == 180 .and. amount == 0.125, 'its length')
    call check(lib$cvtf_to_internal_time(LIB$K_DELTA_HOURS_F, 0.5, delta) == LIB$_NORMAL, 'f to')
    call check(lib$cvts_from_internal_time(LIB$K_DELTA_MINUTES_F, amount, delta) == LIB$_NORMAL, 's')
    call check(lib$cvts_to_internal_time(LIB$K_DELTA_DAYS_F, amount, delta) == LIB$_NORMAL, 's to')
    call normal(lib$sys_asctim(n, text, delta), 'sys_asctim')
    call check(n == 16 .and. text == '  30 00:00:00.00', 'thirty days')
    call check(lib$cvt_vectim(int([1858, 11, 17, 0, 0, 1, 0], 2), later) == LIB$_NORMAL, 'vectim')
    call check(later == 10000000, 'a second after the base date')
  end subroutine

  subroutine formats
    integer :: context, n
    integer(8) :: time
    character(40) :: text

    context = 0
    text = '|!WAC !DD !MAC|!H04H|'
    call normal(lib$init_date_time_context(context, LIB$K_OUTPUT_FORMAT, text), 'init')
    call normal(lib$convert_date_string('13-jan-1988 9:13', time, context), 'convert')
    call normal(lib$format_date_time(text, time, context, n), 'format')
    call check(text == 'Wed 13 January 09H' .and. n == 18, 'formatted')
    call normal(lib$get_maximum_date_length(n, context, LIB$M_DATE_FIELDS), 'maximum')
    call normal(lib$get_date_format(text, context), 'get_date_format')
    call check(n == 16 .and. text == 'DD-MONTH-YYYY4 HH:MM:SS.CC2', 'the format')
    call normal(lib$free_date_time_context(context), 'free context')
    call normal(lib$get_users_language(text), 'language')
    call check(context == 0 .and. text == 'ENGLISH', 'English')
  end subroutine

  subroutine timers
    integer :: timer, calls
    integer(8) :: elapsed, faults

    call check(lib$show_timer() == LIB$_INVARG, 'a timer that was never started')
    timer = 0
    call normal(lib$init_timer(timer), 'init_timer')
    call normal(lib$wait(0.01), 'wait')
    call normal(lib$wait(0.01d0), 'wait in double precision')
    call normal(lib$stat_timer(1, elapsed, timer), 'stat_timer')
    faults = -1
    call normal(lib$stat_timer(5, faults, timer), 'stat_timer 5')
    call check(elapsed <= -200000 .and. faults >= 0, 'statistics')
    calls = 0
    call normal(lib$show_timer(timer, 2, keep_line, calls), 'show_timer')
    call check(calls == 1 .and. line(1:14) == ' CPU TIME = 0:', 'the action routine')
    call normal(lib$show_timer(timer, 0, lib$put_output), 'show_timer to lib$put_output')
    call normal(lib$free_timer(timer), 'free_timer')
  end subroutine

  subroutine memory
    integer :: cells(2), zone, user, context, n, calls
    integer(2) :: word
    type(c_ptr) :: address
    integer, pointer :: values(:)

    cells = [0, 7]
    call normal(lib$get_vm(16, cells(1)), 'get_vm')
    call check(cells(1) > 0 .and. cells(2) == 7, 'a longword cell')
    call normal(lib$get_vm(16_8, address), 'get_vm into a pointer')
    call check(lib$get_vm(16, word) == LIB$_INVARG, 'a word cell')
    call normal(lib$stat_vm(3, n), 'stat_vm')
    call normal(lib$show_vm(1, keep_line), 'show_vm')
    call check(n == 32 .and. line == ' 2 calls to LIB$GET_VM', 'statistics')
    call normal(lib$free_vm(16, address), 'free_vm from a pointer')
    call normal(lib$free_vm(16, cells(1)), 'free_vm')
    call check(lib$free_vm(16, cells(1)) == LIB$_BADBLOADR, 'a double free')
    call normal(lib$get_vm_page(2, cells(1)), 'get_vm_page')
    call normal(lib$free_vm_page(2, cells(1)), 'free_vm_page')
    call check(cells(2) == 7, 'the next longword')

    call normal(lib$create_vm_zone(zone, flags=LIB$M_VM_GET_FILL1, zone_name='MINE', &
                                   get_page=lib$get_vm_page, free_page=lib$free_vm_page), 'create')
    call normal(lib$create_user_vm_zone(user, zone, lib$get_vm, lib$free_vm, odd_status, &
                                        lib$delete_vm_zone), 'create_user')
    call normal(lib$get_vm(16, cells(1), user), 'get_vm from a user zone')
    address = transfer(int(cells(1), c_intptr_t), address)
    call c_f_pointer(address, values, [4])
    call check(all(values == -1), 'filled')
    call check(lib$reset_vm_zone(user) == 2 * zone + 1, 'the reset routine')
    call normal(lib$reset_vm_zone(zone), 'reset')
    call normal(lib$verify_vm_zone(zone), 'verify')
    context = 0
    call normal(lib$find_vm_zone(context, n), 'find')
    call normal(lib$find_vm_zone(context, n), 'find again')
    calls = 0
    call normal(lib$show_vm_zone(n, 0, keep_line, calls), 'show_vm_zone')
    call check(calls == 1 .and. line(19:) == ',  Zone name = "MINE"', 'the name')
    call normal(lib$delete_vm_zone(user), 'delete')
    call check(lib$verify_vm_zone(zone) == LIB$_BADZONE, 'both are gone')
  end subroutine

  subroutine memory_64
    integer(8) :: zone, user, context, n
    integer(c_intptr_t) :: address

    call normal(lib$create_vm_zone_64(zone, block_size=32, zone_name='WIDE'), 'create_64')
    call normal(lib$create_user_vm_zone_64(user, zone, lib$get_vm_64, lib$free_vm_64), 'user_64')
    call normal(lib$get_vm_64(1, address, user), 'get_vm_64')
    call normal(lib$stat_vm_64(3, n), 'stat_vm_64')
    call check(n == 32, 'rounded')
    call normal(lib$free_vm_64(1, address, zone), 'free_vm_64')
    call normal(lib$get_vm_page_64(1, address), 'get_vm_page_64')
    call normal(lib$free_vm_page_64(1, address), 'free_vm_page_64')
    call normal(lib$show_vm_64(6, keep_line), 'show_vm_64')
    call check(line == ' 1 calls to LIB$FREE_VM_PAGE_64', 'its line')
    context = 0
    call normal(lib$find_vm_zone_64(context, n), 'find_64')
    call normal(lib$show_vm_zone_64(n, 0, keep_line), 'show_vm_zone_64')
    call check(line(27:) == ',  Zone name = "DEFAULT_ZONE"', 'a quadword ID')
    call normal(lib$reset_vm_zone_64(zone), 'reset_64')
    call normal(lib$verify_vm_zone_64(zone), 'verify_64')
    call normal(lib$delete_vm_zone_64(zone), 'delete_64')
  end subroutine
end program

integer function keep_line(text, calls)
  character(*) :: text
  integer :: calls
  character(100) :: line
  common /shown/ line
  line = text
  calls = calls + 1
  keep_line = 1
end function

integer function odd_status(argument)
  integer :: argument
  odd_status = 2 * argument + 1
end function
