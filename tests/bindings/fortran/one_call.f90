! The one call has the bits that a C program prints, which this one reads. A probability goes on.
module one_call
    use, intrinsic :: iso_c_binding
    use latqmc
    implicit none

    integer(c_size_t), parameter :: three = 3, one = 1
    real(c_double), parameter :: lower(3) = [0, 0, 1], upper(3) = [1, 2, 3]
    real(c_double), parameter :: matrix(9) = [2, 1, 1, 1, 2, 1, 1, 1, 2]

contains

    subroutine expect(holds, what)
        logical, intent(in) :: holds
        character(len=*), intent(in) :: what
        if (.not. holds) error stop "FAILED: " // what
    end subroutine

    subroutine ok(status)
        integer(c_int32_t), intent(in) :: status
        call expect(status == LATQMC_OK, latqmc_last_error())
    end subroutine

    ! The integrand of the case whose name `user` points to.
    integer(c_int32_t) function f(points, count, dim, values, outputs, user) bind(c)
        integer(c_size_t), value :: count, dim, outputs
        real(c_double), intent(in) :: points(*)
        real(c_double), intent(inout) :: values(*)
        type(c_ptr), value :: user
        character(len=20), pointer :: name
        call c_f_pointer(user, name)
        associate (x => points(1:3 * count:3), y => points(2:3 * count:3), z => points(3:3 * count:3))
            select case (name)
            case ("zero", "relative")
                values(:count) = x / (1 + y) - y / (1 + z)
            case ("tiny", "untuned")
                values(:count) = ((8d-12 * x) * y) * z
            case default
                values(:count) = 1 / (((0.01d0 + x) + y) + z)
            end select
        end associate
        f = 0
    end function

    ! The value, the error, the evaluations, and 1 if the run converged.
    function outcome(q, status)
        type(c_ptr), intent(in) :: q
        integer(c_int32_t), intent(in) :: status
        real(c_double) :: outcome(4)
        call ok(latqmc_integrator_result(q, outcome(1:1), outcome(2:2), one))
        outcome(3) = real(latqmc_integrator_evaluations(q), c_double)
        outcome(4) = merge(1, 0, status == LATQMC_OK)
    end function

    subroutine set_many(q)
        type(c_ptr), intent(in) :: q
        call ok(latqmc_integrator_set_tolerance(q, 1d-30, 0d0))
        call ok(latqmc_integrator_set_budget(q, 30000_c_int64_t))
        call ok(latqmc_integrator_set_seed(q, 7_c_int64_t))
        call ok(latqmc_integrator_set_confidence(q, 0.9d0))
        call ok(latqmc_integrator_set_shifts(q, 8))
    end subroutine

    subroutine check_integral(name, from_c)
        character(len=20), intent(in), target :: name
        real(c_double), intent(in) :: from_c(4)
        real(c_double) :: value, error
        type(c_ptr) :: q
        call ok(latqmc_integrator_new_preset(three, one, LATQMC_PRESET_INTEGRAL, q))
        select case (name)
        case ("options")
            call set_many(q)
            call ok(latqmc_integrator_set_box(q, lower, upper, three))
            call ok(latqmc_integrator_set_probes(q, 0))
        case ("transform")
            call ok(latqmc_integrator_set_transform(q, LATQMC_TRANSFORM_TENT))
        case ("untuned")
            call ok(latqmc_integrator_set_adaptive(q, 0))
            call ok(latqmc_integrator_set_min_evaluations(q, 100000_c_int64_t))
        case default
            if (name == "relative") call ok(latqmc_integrator_set_tolerance(q, 0d0, 1d-6))
            call ok(latqmc_integrate(f, c_loc(name), three, value=value, error=error, &
                relative=merge(1d-6, 1d-4, name == "relative")))
            call expect(all([value, error] == from_c(:2)), name)
        end select
        call expect(all(outcome(q, latqmc_integrator_run(q, f, c_loc(name))) == from_c), name)
        call latqmc_integrator_free(q)
    end subroutine

    subroutine check_probability(name, from_c)
        character(len=*), intent(in) :: name
        real(c_double), intent(in) :: from_c(4)
        type(c_ptr) :: q
        call ok(latqmc_integrator_new_preset(three, one, LATQMC_PRESET_PROBABILITY, q))
        select case (name)
        case ("normal")
            call ok(latqmc_integrator_set_normal_probability(q, lower, upper, covariance=matrix))
        case ("student")
            call ok(latqmc_integrator_set_student_probability(q, 4d0, upper=upper, scale=matrix))
        case default
            call set_many(q)
            call ok(latqmc_integrator_set_student_probability(q, 4d0, lower, upper, &
                [0.5d0, 0d0, 1d0], matrix))
        end select
        call expect(all(outcome(q, latqmc_integrator_run(q, user=c_null_ptr)) == from_c), name)
        call latqmc_integrator_free(q)
    end subroutine

    integer(c_int32_t) function alone(values, len, user) bind(c)
        real(c_double), intent(inout) :: values(*)
        integer(c_size_t), value :: len
        type(c_ptr), value :: user
        alone = 0
    end function

    subroutine check_resuming()
        real(c_double) :: whole(4)
        type(c_ptr) :: q, loaded
        integer(c_int32_t) :: status
        call ok(latqmc_integrator_new_preset(three, one, LATQMC_PRESET_PROBABILITY, q))
        call ok(latqmc_integrator_set_tolerance(q, 0d0, 1d-5))
        call ok(latqmc_integrator_set_student_probability(q, 4d0, lower, upper, scale=matrix))
        whole = outcome(q, latqmc_integrator_run(q, user=c_null_ptr))
        call ok(latqmc_integrator_set_time_limit(q, 0d0))
        status = latqmc_integrator_run_distributed(q, user=c_null_ptr, rank=0, ranks=1, sum=alone, &
            sum_user=c_null_ptr)
        call expect(status == LATQMC_TIMED_OUT, "a probability stops")
        call ok(latqmc_integrator_save(q, "probability.latqmc"))
        call ok(latqmc_integrator_load("probability.latqmc", loaded))
        status = latqmc_integrator_resume(loaded, user=c_null_ptr)
        call expect(all(outcome(loaded, status) == whole), "a probability goes on")
        call latqmc_integrator_free(q)
        call latqmc_integrator_free(loaded)
    end subroutine
end module

program main
    use one_call
    implicit none
    character(len=20), target :: name
    real(c_double) :: from_c(4)
    integer :: k

    do k = 1, 10
        read (*, *) name, from_c
        if (name == "normal" .or. name(:7) == "student") then
            call check_probability(name, from_c)
        else
            call check_integral(name, from_c)
        end if
    end do
    call check_resuming()
end program
