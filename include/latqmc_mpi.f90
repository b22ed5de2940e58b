! latqmc over MPI.  SPDX-License-Identifier: MIT OR Apache-2.0
!
! The library does not link MPI. Compile this file with your program, after latqmc.f90, so it works
! with any MPI that has the module mpi_f08. latqmc_mpi.h describes the two calls. A communicator is
! a type(MPI_Comm), or the integer of the module mpi or of mpif.h.
module latqmc_mpi
    use, intrinsic :: iso_c_binding, only: c_double, c_f_pointer, c_int32_t, c_loc, c_ptr, c_size_t
    use latqmc
    use mpi_f08
    implicit none
    private

    public :: latqmc_integrator_run_mpi, latqmc_integrator_resume_mpi

    interface latqmc_integrator_run_mpi
        module procedure run, run_on_integer
    end interface

    interface latqmc_integrator_resume_mpi
        module procedure resume, resume_on_integer
    end interface

contains

    integer(c_int32_t) function run(integrator, f, user, communicator)
        type(c_ptr), intent(in) :: integrator, user
        procedure(latqmc_integrand), optional :: f
        type(MPI_Comm), intent(in) :: communicator
        run = run_on_integer(integrator, f, user, communicator%MPI_VAL)
    end function

    integer(c_int32_t) function resume(integrator, f, user, communicator)
        type(c_ptr), intent(in) :: integrator, user
        procedure(latqmc_integrand), optional :: f
        type(MPI_Comm), intent(in) :: communicator
        resume = resume_on_integer(integrator, f, user, communicator%MPI_VAL)
    end function

    integer(c_int32_t) function run_on_integer(integrator, f, user, communicator) result(status)
        type(c_ptr), intent(in) :: integrator, user
        procedure(latqmc_integrand), optional :: f
        integer, intent(in) :: communicator
        type(MPI_Comm), target :: team
        integer(c_int32_t) :: rank, ranks
        call join(communicator, team, rank, ranks)
        status = latqmc_integrator_run_distributed(integrator, f, user, rank, ranks, &
            latqmc_mpi_fortran_sum, c_loc(team))
    end function

    integer(c_int32_t) function resume_on_integer(integrator, f, user, communicator) result(status)
        type(c_ptr), intent(in) :: integrator, user
        procedure(latqmc_integrand), optional :: f
        integer, intent(in) :: communicator
        type(MPI_Comm), target :: team
        integer(c_int32_t) :: rank, ranks
        call join(communicator, team, rank, ranks)
        status = latqmc_integrator_resume_distributed(integrator, f, user, rank, ranks, &
            latqmc_mpi_fortran_sum, c_loc(team))
    end function

    ! Without a working communicator `ranks` is 0, which the library refuses with a message. One from
    ! a session of MPI 4 works without MPI_Init.
    subroutine join(communicator, team, rank, ranks)
        integer, intent(in) :: communicator
        type(MPI_Comm), intent(out) :: team
        integer(c_int32_t), intent(out) :: rank, ranks
        logical :: started, finished, may_be_sessions
        integer :: own, all
        team%MPI_VAL = communicator
        may_be_sessions = MPI_VERSION >= 4 .and. &
            communicator /= MPI_COMM_WORLD%MPI_VAL .and. communicator /= MPI_COMM_SELF%MPI_VAL
        call MPI_Initialized(started)
        call MPI_Finalized(finished)
        own = 0
        all = 0
        if ((started .or. may_be_sessions) .and. .not. finished .and. &
                communicator /= MPI_COMM_NULL%MPI_VAL) then
            call MPI_Comm_rank(team, own)
            call MPI_Comm_size(team, all)
        end if
        rank = int(own, c_int32_t)
        ranks = int(all, c_int32_t)
    end subroutine

    ! The latqmc_sum of the communicator to which `user` points.
    integer(c_int32_t) function latqmc_mpi_fortran_sum(values, len, user) bind(c) result(failed)
        real(c_double), intent(inout) :: values(*)
        integer(c_size_t), value :: len
        type(c_ptr), value :: user
        integer(c_size_t), parameter :: most = 2**30
        type(MPI_Comm), pointer :: team
        integer(c_size_t) :: first, last
        integer :: error
        call c_f_pointer(user, team)
        failed = 1
        do first = 1, len, most
            last = min(len, first + most - 1)
            call MPI_Allreduce(MPI_IN_PLACE, values(first:last), int(last - first + 1), MPI_REAL8, &
                MPI_SUM, team, error)
            if (error /= MPI_SUCCESS) return
        end do
        failed = 0
    end function
end module
