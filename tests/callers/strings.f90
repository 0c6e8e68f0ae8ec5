! Every STR$ routine, and the LIB$ and OTS$ string routines, from Fortran.
program strings
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: integer_kinds
  use checks
  use vmsrtl
  implicit none
  character(8) :: s
  integer :: status, n, m
  integer(c_intptr_t) :: address
  type(vmsrtl_descriptor) :: d, pair(2)

  call copying
  call editing
  call searching
  call arithmetic
  call lib_and_ots
  call array_sections(1)
  call widest_integers

contains

  subroutine expect(wanted_status, wanted, what)
    integer, intent(in) :: wanted_status
    character(*), intent(in) :: wanted, what
    call check(status == wanted_status .and. s == wanted, what // ' gave ' // s)
  end subroutine

  subroutine copying
    status = str$copy_dx(s, 'TOO LONG BY FAR'); call expect(STR$_TRU, 'TOO LONG', 'copy_dx')
    status = str$copy_r(s, 2, 'ABC'); call expect(1, 'AB', 'copy_r')
    status = str$copy_r_64(s, 3, 'ABC'); call expect(1, 'ABC', 'copy_r_64')
    status = str$concat(s, 'X', s(1:2), '', 'Y'); call expect(1, 'XABY', 'concat')
    status = str$dupl_char(s, 3, '='); call expect(1, '===', 'dupl_char')
    status = str$append(d, 'DOG')
    status = str$prefix(d, 'HOT')
    status = str$copy_dx(s, d); call expect(1, 'HOTDOG', 'append and prefix')
    status = str$get1_dx(40, d)
    call check(str$analyze_sdesc(d, n, address) == 40, 'get1_dx')
    status = str$get1_dx_64(50, d)
    call check(str$analyze_sdesc_64(d, n, address, m) == 50, 'get1_dx_64')
    call check(n == 50 .and. m == 0 .and. address == d%dsc$a_pointer, 'analyze_sdesc_64')
    status = str$free1_dx(d)
    call check(d%dsc$a_pointer == 0, 'free1_dx')
  end subroutine

  subroutine editing
    s = 'abc' // achar(9)
    n = -1
    status = str$trim(s, s, n); call expect(1, 'abc', 'trim')
    call check(n == 3, 'trim length')
    status = str$upcase(s, s); call expect(1, 'ABC', 'upcase')
    status = str$translate(s, s, 'x', 'B'); call expect(1, 'AxC', 'translate')
    status = str$replace(s, s(1:3), 2, 2, '---'); call expect(1, 'A---C', 'replace')
    status = str$left(s, 'ABCDE', 6); call expect(STR$_ILLSTRPOS, 'ABCDE', 'left')
    status = str$right(s, s, 2_2); call expect(1, 'BCDE', 'right')
    status = str$pos_extr(s, s, 2, 4); call expect(1, 'CDE', 'pos_extr')
    status = str$len_extr(s, s, 2, -1_2); call expect(STR$_NEGSTRLEN, '', 'len_extr')
    status = str$element(s, 1, ',', 'A,BB,C'); call expect(1, 'BB', 'element')
  end subroutine

  subroutine searching
    call check(str$compare('AB', 'AC') == -1, 'compare')
    call check(str$compare_eql('AB ', 'AB') == 1, 'compare_eql')
    call check(str$case_blind_compare('ab', 'AB ') == 0, 'case_blind_compare')
    call check(str$compare_multi('ch', 'CZ', 1, 6) == 1, 'compare_multi')
    call check(str$position('ABCAB', 'AB', 2) == 4, 'position')
    call check(str$find_first_in_set('ABCDE', 'XDC') == 3, 'find_first_in_set')
    call check(str$find_first_not_in_set('ABC', 'A') == 2, 'find_first_not_in_set')
    call check(str$find_first_substring('FOURTH', n, m, 'ING', 'CK', 'TH') == 1, 'found')
    call check(n == 5 .and. m == 3, 'find_first_substring')
    call check(str$match_wild('abc', 'a%*') == STR$_MATCH, 'match_wild')
  end subroutine

  subroutine arithmetic
    status = str$add(1, 3, '1', 0, -4, '2', n, m, s); call expect(1, '09999998', 'add')
    call check(n == 1 .and. m == -4, 'sign and exponent')
    status = str$round(3, 0, n, m, s, n, m, s); call expect(1, '00000100', 'round')
    status = str$mul(0, 0, '12', 0, 0, '12 ', n, m, s); call expect(1, '00000144', 'mul')
    status = str$divide(0, 0, '2', 0, 0, '3', 2, 1, n, m, s); call expect(1, '00000067', 'divide')
    status = str$recip(0, 0, '8', 0, -9, '1', n, m, s); call expect(1, '00000125', 'recip')
  end subroutine

  subroutine lib_and_ots
    integer(1) :: table(0:255)
    table = 0
    table(iachar('B')) = 1
    call check(lib$index('ABC', 'C') == 3, 'index')
    call check(lib$matchc('C', 'ABC') == 3, 'matchc')
    call check(lib$locc('B', 'ABC') == 2, 'locc')
    call check(lib$skpc('A', 'AAC') == 3, 'skpc')
    call check(lib$scanc('ABC', table, 1) == 2, 'scanc')
    call check(lib$spanc('BBC', table, 1) == 3, 'spanc')
    call check(lib$len(s) == 8, 'len')
    call check(lib$ichar('A') == 65, 'ichar')
    status = lib$char(s, 66); call expect(1, 'B', 'char')
    call lib$movc5(2, 'AB', '-', 8, s); call expect(1, 'AB------', 'movc5')
    call lib$movc3(2, s, s(7:)); call expect(1, 'AB----AB', 'movc3')
    call ots$move5(1, 'x', iachar('.'), 3, s); call expect(1, 'x..---AB', 'move5')
    call ots$move3(2, 'yz', s); call expect(1, 'yz.---AB', 'move3')
    status = lib$movtc('ab', '*', lib$ab_upcase, s); call expect(1, 'AB******', 'movtc')
    call check(lib$movtuc('XY.', '.', lib$ab_lowercase, s) == 3, 'movtuc')
    status = lib$tra_asc_ebc(s, s)
    status = lib$tra_ebc_asc(s, s); call expect(1, 'xy******', 'to EBCDIC and back')
    call check(ots$scopy_dxdx('123456789', s) == 1, 'scopy_dxdx')
    call check(ots$scopy_r_dx(2, 'AB', s) == 0, 'scopy_r_dx')
    call ots$sget1_dd(5, d)
    call ots$sget1_dd(6, pair(2))
    call check(d%dsc$w_length == 5, 'sget1_dd')
    call ots$sfree1_dd(d)
    call ots$sfreen_dd(2, pair)
    call check(d%dsc$w_length + pair(2)%dsc$w_length == 0, 'sfree')
  end subroutine

  subroutine array_sections(one)
    integer, intent(in) :: one
    character(2) :: cells(5), grid(2, 2)
    cells = '..'
    grid = '..'
    status = lib$scopy_dxdx('AB', cells(5:one))
    call check(status == LIB$_STRTRU .and. all(cells == '..'), 'an empty section')
    status = lib$scopy_dxdx('AB', grid(2:one - 1, :))
    call check(status == LIB$_STRTRU .and. all(grid == '..'), 'a section with no rows')
    status = lib$scopy_dxdx('ABCDE', cells(1:5:2))
    call check(all(cells == ['AB', '..', 'CD', '..', 'E ']), 'a section with a stride')
    ! This is refused, unless the compiler packs it.
    cells = '..'
    status = lib$scopy_dxdx('ABCDE', cells(:)(1:1))
    call check(all(cells(:)(2:2) == '.'), 'the gaps in a section')
    call check((status == LIB$_INVSTRDES) .neqv. (cells(5) == 'E.'), 'a section with gaps')
  end subroutine

  subroutine widest_integers
    integer(maxval(integer_kinds)) :: wide
    wide = -1
    call check(lib$cvt_dtb(2, '12', wide) == SS$_NORMAL, 'cvt_dtb')
    call check(wide == 12, 'a result in the widest integer')
  end subroutine

end program
