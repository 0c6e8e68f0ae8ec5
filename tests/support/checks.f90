! For the self-checking Fortran callers.
module checks
  implicit none
contains
  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop 'failed: ' // what
  end subroutine
end module
