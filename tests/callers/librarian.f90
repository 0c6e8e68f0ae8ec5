! The LBR$ routines on the bundled library, with EXTERNAL routines as callbacks.
module librarian_seen
  implicit none
  character(:), allocatable :: seen
end module

program librarian
  use vmsrtl
  use checks
  use librarian_seen
  implicit none
  integer, external :: note_line, note_key, note_heading, reply_once, note_nested
  integer :: library, rfa(2), count, length
  character(80) :: buffer, key = 'porting'
  type(vmsrtl_descriptor) :: record

  call check(lbr$ini_control(library, LBR$C_READ, LBR$C_TYP_HLP) == LBR$_NORMAL, 'ini_control')
  call check(lbr$open(library, 'HELPLIB   ', rns=buffer, rnslen=length) == LBR$_NORMAL, 'open')
  call check(buffer(:length) == 'SYS$HELP:HELPLIB.HLB', 'the resultant name')
  call check(lbr$lookup_key(library, key, rfa) == 1, 'a padded key')
  call check(lbr$get_record(library, buffer, record) == 1, 'get_record')
  call check(buffer(:record%dsc$w_length) == '1 Porting', 'the first record')

  seen = ''
  call check(lbr$get_index(library, 1, note_key, key(1:0) // 'P*') == 1, 'get_index')
  call check(seen == 'Porting|Providers|', 'the keys')
  call check(lbr$get_index(library, 1_2, note_key) == 1, 'get_index with no pattern')

  seen = ''
  count = 0
  call check(lbr$get_help(library, 80, note_heading, count, key(1:4), 'fort') == 1, 'get_help')
  call check(seen == '1Porting|2Fortran|' .and. count == 2, 'headings, levels and data')
  call check(lbr$close(library) == LBR$_NORMAL, 'close')

  seen = ''
  call check(lbr$output_help(note_line, 80, key, input_routine=reply_once) == 1, 'output_help')
  call check(index(seen, '<PORTING Subtopic? >|PORTING||  Addresses|') > 0, 'prompt and reply')
  call check(lbr$output_help(note_line) == LBR$_ILLINROU, 'no input routine')

  seen = ''
  call check(lbr$output_help(note_nested, line_desc='porting c', flags=0) == 1, 'nesting')
  call check(index(seen, '|PROVIDERS|') > 0 .and. index(seen, '{  C}') > 0, 'both routines')
end program

integer function note_line(line)
  use librarian_seen
  character(*) :: line
  seen = seen // line // '|'
  note_line = 1
end function

integer function note_nested(line)
  use vmsrtl
  use librarian_seen
  character(*) :: line
  integer, external :: note_line
  seen = seen // '{' // line // '}'
  note_nested = 1
  if (line == 'PORTING') note_nested = lbr$output_help(note_line, 80, 'providers', flags=0)
end function

integer function note_key(key, rfa)
  use librarian_seen
  character(*) :: key
  integer :: rfa(2)
  if (rfa(1) > 1 .and. rfa(2) >= 6) seen = seen // key // '|'
  note_key = 1
end function

integer function note_heading(line, flags, count, level)
  use vmsrtl
  use librarian_seen
  character(*) :: line
  integer :: flags, count, level
  note_heading = 1
  if (flags /= HLP$M_KEYNAMLIN .or. len(line) == 0) return
  seen = seen // achar(iachar('0') + level) // line // '|'
  count = count + 1
end function

integer function reply_once(reply, prompt, length)
  use vmsrtl
  use librarian_seen
  character(*) :: reply, prompt
  integer(2) :: length
  reply_once = merge(1, RMS$_EOF, index(seen, '<') == 0)
  seen = seen // '<' // prompt(3:) // '>'
  reply = 'addresses'
  length = 4
end function
