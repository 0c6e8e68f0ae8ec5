! For the self-checking Fortran callers.
module checks
  implicit none
contains
  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop 'failed: ' // what
  end subroutine

  subroutine normal(status, what)
    integer, intent(in) :: status
    character(*), intent(in) :: what
    integer, parameter :: ss_normal = 1
    call check(status == ss_normal, what)
  end subroutine
end module
