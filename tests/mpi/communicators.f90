! Both kinds of communicator give the bits of one process, and the ranks share the work.
module counted
    use, intrinsic :: iso_c_binding
    implicit none
    integer(c_size_t) :: evaluated = 0
contains
    integer(c_int32_t) function bell(points, count, dim, values, outputs, user) bind(c)
        integer(c_size_t), value :: count, dim, outputs
        real(c_double), intent(in) :: points(*)
        real(c_double), intent(inout) :: values(*)
        type(c_ptr), value :: user
        values(:count) = exp(-sum(reshape(points(:dim * count), [dim, count])**2, 1))
        evaluated = evaluated + count
        bell = 0
    end function

    integer function world_as_integer()
        use mpi, only: MPI_COMM_WORLD
        world_as_integer = MPI_COMM_WORLD
    end function
end module

program communicators
    use counted
    use latqmc
    use latqmc_mpi
    use mpi_f08
    implicit none
    real(c_double), parameter :: covariance(3, 3) = reshape([2, 1, 1, 1, 2, 1, 1, 1, 2], [3, 3])
    type(c_ptr) :: job
    type(MPI_Comm) :: half
    real(c_double) :: alone
    integer(c_size_t) :: whole
    integer :: rank

    call expect(LATQMC_OK, latqmc_integrator_new(3_c_size_t, 1_c_size_t, job))
    call expect(LATQMC_OK, latqmc_integrator_set_tolerance(job, 0d0, 1d-7))
    call expect(LATQMC_INVALID_ARGUMENT, latqmc_integrator_run_mpi(job, bell, c_null_ptr, MPI_COMM_WORLD))
    call MPI_Init()
    call MPI_Comm_rank(MPI_COMM_WORLD, rank)
    call MPI_Comm_split(MPI_COMM_WORLD, mod(rank, 2), rank, half)
    call expect(LATQMC_INVALID_ARGUMENT, latqmc_integrator_run_mpi(job, bell, c_null_ptr, MPI_COMM_NULL))

    call expect(LATQMC_OK, latqmc_integrator_run(job, bell, c_null_ptr))
    alone = found()
    if (abs(alone - (sqrt(atan(1d0)) * erf(1d0))**3) > 1d-7) error stop "the wrong integral"
    whole = evaluated
    evaluated = 0
    call expect_alone(latqmc_integrator_run_mpi(job, bell, c_null_ptr, MPI_COMM_WORLD))
    if (evaluated == 0 .or. evaluated >= whole) error stop "the work was not shared"
    call expect_alone(latqmc_integrator_run_mpi(job, bell, c_null_ptr, world_as_integer()))

    call expect(LATQMC_OK, latqmc_integrator_set_tolerance(job, 0d0, 1d-2))
    call expect(LATQMC_OK, latqmc_integrator_run_mpi(job, bell, c_null_ptr, half))
    call expect(LATQMC_OK, latqmc_integrator_set_tolerance(job, 0d0, 1d-7))
    call expect_alone(latqmc_integrator_resume_mpi(job, bell, c_null_ptr, MPI_COMM_WORLD))

    call expect(LATQMC_OK, latqmc_integrator_set_tolerance(job, 0d0, 1d-4))
    call expect(LATQMC_OK, &
        latqmc_integrator_set_normal_probability(job, upper=[0d0, 1d0, 2d0], covariance=covariance))
    call expect(LATQMC_OK, latqmc_integrator_run(job, user=c_null_ptr))
    alone = found()
    call expect_alone(latqmc_integrator_run_mpi(job, user=c_null_ptr, communicator=half))
    call expect_alone(latqmc_integrator_resume_mpi(job, user=c_null_ptr, communicator=world_as_integer()))

    call latqmc_integrator_free(job)
    if (rank == 0) print "(a)", "ok"
    call MPI_Finalize()
contains
    subroutine expect(wanted, status)
        integer(c_int32_t), intent(in) :: wanted, status
        if (status /= wanted) error stop "the wrong status: " // latqmc_last_error()
    end subroutine

    real(c_double) function found()
        real(c_double) :: values(1)
        call expect(LATQMC_OK, latqmc_integrator_result(job, values, len=1_c_size_t))
        found = values(1)
    end function

    subroutine expect_alone(status)
        integer(c_int32_t), intent(in) :: status
        call expect(LATQMC_OK, status)
        if (found() /= alone) error stop "not the bits of one process"
    end subroutine
end program
