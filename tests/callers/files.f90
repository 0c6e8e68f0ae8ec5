! The logical-name, symbol and file routines from Fortran.
module files_seen
  implicit none
  character(:), allocatable :: seen
contains
  subroutine note(path)
    character(*) :: path
    seen = seen // trim(path(index(path, '/', back=.true.) + 1:)) // '|'
  end subroutine
end module

program files
  use, intrinsic :: iso_c_binding
  use checks
  use files_seen
  use vmsrtl
  implicit none
  type, bind(C) :: item
    integer(c_int16_t) :: length = 0, code = 0
    integer(c_intptr_t) :: buffer = 0, return_length = 0
  end type
  interface
    type(c_ptr) function mkdtemp(template) bind(C)
      import
      character(c_char) :: template(*)
    end function
  end interface
  character(28) :: scratch = '/tmp/vmsrtl-fortran-XXXXXX' // c_null_char

  call check(c_associated(mkdtemp(scratch)), 'a scratch folder')
  call check(lib$set_logical('WORK', scratch(:26)) == SS$_NORMAL, 'set_logical')
  call logical_names
  call symbols
  call file_routines

contains

  subroutine logical_names
    character(40), volatile :: text
    integer(2), volatile :: word
    integer :: length, last, table
    type(item) :: items(2)

    text = 'VALUE'
    items(1) = item(5, LNM$_STRING, loc(text), loc(word))
    call check(sys$crelnm(0, 'LNM$JOB', 'NAME', PSL$C_USER, items) == SS$_NORMAL, 'crelnm')
    text = ''
    call check(sys$trnlnm(LNM$M_CASE_BLIND, 'LNM$FILE_DEV', 'name', itmlst=items) == 1, 'trnlnm')
    call check(text == 'VALUE' .and. word == 5, 'the item')
    call check(lib$get_logical('NAME', text, length, max_index=last) == 1, 'get_logical')
    call check(length == 5 .and. last == 0, 'its lengths')
    call check(sys$dellnm('LNM$JOB', 'NAME') == SS$_NORMAL, 'dellnm')
    call check(lib$sys_trnlog('NAME', length, text) == SS$_NOTRAN .and. text == 'NAME', 'sys_trnlog')
    call check(sys$crelog(2, 'NAME', 'OLD') == SS$_NORMAL, 'crelog')
    table = -1
    call check(sys$trnlog('NAME', length, text, table) == SS$_NORMAL, 'trnlog')
    call check(text(:length) == 'OLD' .and. table == 2, 'a byte fills an INTEGER*4')
    call check(sys$dellog(2, 'NAME') == SS$_NORMAL, 'dellog')
    call check(lib$delete_logical('NAME') == SS$_NOLOGNAM, 'delete_logical')
  end subroutine

  subroutine symbols
    character(10) :: name = 'count', text
    integer :: length, table

    call check(lib$set_symbol(name, '12', LIB$K_CLI_GLOBAL_SYM) == SS$_NORMAL, 'set_symbol')
    call check(lib$get_symbol('COUNT', text, length, table) == SS$_NORMAL, 'get_symbol')
    call check(text == '12' .and. length == 2 .and. table == 2, 'its value')
    call check(lib$delete_symbol(name, table) == SS$_NORMAL, 'delete_symbol')
  end subroutine

  subroutine file_routines
    integer, external :: note_both, note_error, note_one, spare_b
    character(255) :: path
    character(8) :: short
    integer :: context, unit, status, count, length

    call check(lib$create_dir('WORK:[.RUNS]') == SS$_CREATED, 'create_dir')
    call check(sys$setddir('WORK:[RUNS]') == RMS$_NORMAL, 'setddir')
    do count = 0, 2
      open (newunit=unit, file=achar(iachar('a') + count) // '.dat', status='new')
      close (unit)
    end do

    context = 0
    seen = ''
    do while (lib$find_file('WORK:[...]*', path, context, '.DAT;*') == RMS$_NORMAL)
      open (newunit=unit, file=path, status='old')
      close (unit)
      call check(lib$trim_filespec(path, short, resultant_length=length) == 1, 'trim_filespec')
      call note(short(:length))
    end do
    call check(seen == 'a.dat|b.dat|c.dat|', 'find_file')
    call check(lib$find_file_end(context) == SS$_NORMAL, 'find_file_end')

    seen = ''
    status = lib$rename_file('A.DAT', '.older', user_success_procedure=note_both, &
                             new_resultant_name=path)
    call check(status == SS$_NORMAL .and. seen == 'a.dat|a.older|', 'rename_file')
    seen = ''
    count = 0
    status = lib$rename_file(path, 'B.DAT', user_error_procedure=note_error, &
                             user_specified_argument=count)
    call check(status == LIB$_ERRROUCAL .and. seen == 'B.DAT|' .and. count == 2, 'its error routine')

    seen = ''
    status = lib$delete_file('WORK:[RUNS]*.*;*', user_success_procedure=note_one, &
                             user_confirm_procedure=spare_b, file_scan_context=context)
    call check(status == SS$_NORMAL .and. seen == 'a.older|c.dat|', 'delete_file')
    call check(lib$delete_file('B', file_scan_context=context) == SS$_NORMAL, 'inherited parts')
    call check(lib$file_scan_end(context=context) == SS$_NORMAL, 'file_scan_end')
    call check(lib$delete_file('WORK:RUNS.DIR') == SS$_NORMAL, 'an empty directory')
    call check(lib$delete_file(scratch(:26)) == SS$_NORMAL, 'the scratch folder')
  end subroutine
end program

integer function note_one(path)
  use files_seen
  character(*) :: path
  call note(path)
  note_one = 1
end function

integer function spare_b(path, fab, unused)
  character(*) :: path
  integer :: fab, unused
  spare_b = merge(0, 1, path(len(path) - 4:) == 'b.dat')
end function

integer function note_both(old, new)
  use files_seen
  character(*) :: old, new
  call note(old)
  call note(new)
  note_both = 1
end function

integer function note_error(old, new, status, secondary, source, count)
  use files_seen
  use vmsrtl
  character(*) :: old, new
  integer :: status, secondary, source, count
  call note(new)
  if (status == RMS$_FEX) count = source
  note_error = 1
end function
