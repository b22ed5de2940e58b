! Each way in which an argument crosses between Fortran and C.
module checks
    use, intrinsic :: iso_c_binding
    use latqmc
    implicit none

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

    ! The product of the coordinates, times the number that `user` points to.
    integer(c_int32_t) function scaled(points, count, dim, values, outputs, user) bind(c)
        integer(c_size_t), value :: count, dim, outputs
        real(c_double), intent(in) :: points(*)
        real(c_double), intent(inout) :: values(*)
        type(c_ptr), value :: user
        real(c_double), pointer :: factor
        call c_f_pointer(user, factor)
        values(:count) = factor * product(reshape(points(:dim * count), [dim, count]), 1)
        scaled = 0
    end function

    integer(c_int32_t) function cancel(fraction, user) bind(c)
        real(c_double), value :: fraction
        type(c_ptr), value :: user
        cancel = 1
    end function

    subroutine check_points(lattice)
        type(c_ptr), intent(in) :: lattice
        integer(c_int64_t) :: z(4), i
        real(c_double) :: x(4, 0:17)
        real(c_float) :: single(4, 0:16)
        type(c_ptr) :: sampler
        x = -1
        call ok(latqmc_lattice_vector(lattice, z, 4_c_size_t))
        call ok(latqmc_lattice_points(lattice, 0_c_int64_t, 17_c_size_t, x, size(x, kind=c_size_t)))
        do i = 0, 16
            call expect(all(abs(x(:, i) - mod(i * z, 17_c_int64_t) / 17d0) < 1d-15), "the points")
        end do
        call expect(all(x(:, 17) == -1), "the rest of a buffer is kept")
        call ok(latqmc_sampler_new(lattice, LATQMC_UNIFORM, sampler))
        call ok(latqmc_sampler_set_shift(sampler, [0d0, 0d0, 0d0, 0d0], 4_c_size_t))
        call ok(latqmc_sampler_fill_f32(sampler, 0_c_int64_t, 17_c_size_t, single, 68_c_size_t))
        call expect(all(abs(single - x(:, :16)) < 1d-6), "the points in single precision")
        call latqmc_sampler_free(sampler)
    end subroutine

    subroutine check_files(lattice)
        type(c_ptr), intent(in) :: lattice
        character(len=40) :: padded
        character(len=:), allocatable :: contents
        integer(c_size_t) :: length
        type(c_ptr) :: loaded
        padded = "vector.txt"
        call ok(latqmc_lattice_save(lattice, padded))
        call ok(latqmc_lattice_load("vector.txt", 0_c_size_t, 0_c_int64_t, loaded))
        call expect(latqmc_lattice_size(loaded) == 17, "a padded path")
        call latqmc_lattice_free(loaded)

        call ok(latqmc_lattice_save_memory(lattice, out_len=0_c_size_t, len=length))
        allocate(character(len=length + 1) :: contents)
        call ok(latqmc_lattice_save_memory(lattice, contents, len(contents, c_size_t), length))
        call ok(latqmc_lattice_load_memory(contents, length, 0_c_size_t, 0_c_int64_t, loaded))
        call expect(latqmc_lattice_dim(loaded) == 4, "a file in memory")
        call latqmc_lattice_free(loaded)
    end subroutine

    subroutine check_integrator()
        real(c_double), target :: factor
        real(c_double) :: values(1), errors(1)
        type(c_ptr) :: integrator
        integer(c_int32_t) :: status
        factor = 8
        call ok(latqmc_integrator_new(3_c_size_t, 1_c_size_t, integrator))
        call ok(latqmc_integrator_set_tolerance(integrator, 1d-6, 0d0))
        call ok(latqmc_integrator_set_progress(integrator, cancel, c_null_ptr))
        status = latqmc_integrator_run(integrator, scaled, c_loc(factor))
        call expect(status == LATQMC_CANCELLED, "a progress callback")
        call ok(latqmc_integrator_set_progress(integrator, user=c_null_ptr))

        call ok(latqmc_integrator_set_checkpoint(integrator, "no/such/folder", 60d0))
        status = latqmc_integrator_run(integrator, scaled, c_loc(factor))
        call expect(status == LATQMC_IO_ERROR, "an optional path")
        call ok(latqmc_integrator_set_checkpoint(integrator, seconds=60d0))

        call ok(latqmc_integrator_run(integrator, scaled, c_loc(factor)))
        call ok(latqmc_integrator_result(integrator, values, errors, 1_c_size_t))
        call expect(abs(values(1) - 1) < 2d-6 .and. errors(1) <= 1d-6, "the integral")

        ! The orthant probability of three normals with correlations of 1/2 is 1/4.
        call ok(latqmc_integrator_run_normal_probability(integrator, upper=[0d0, 0d0, 0d0], &
            covariance=real([2, 1, 1, 1, 2, 1, 1, 1, 2], c_double)))
        call ok(latqmc_integrator_result(integrator, values, len=1_c_size_t))
        call expect(abs(values(1) - 0.25d0) < 2d-6, "optional arrays")
        call latqmc_integrator_free(integrator)
    end subroutine

    subroutine check_texts()
        type(c_ptr) :: lattice
        integer(c_int32_t) :: status
        call expect(latqmc_version() == LATQMC_MODULE_VERSION, "the version")
        call expect(len(latqmc_warning_text(0)) == 0, "an empty text")
        call expect(len(latqmc_warning_text(LATQMC_WARN_JUMP)) > 0, "a warning")
        status = latqmc_lattice_load("missing.txt", 0_c_size_t, 0_c_int64_t, lattice)
        call expect(status == LATQMC_IO_ERROR .and. .not. c_associated(lattice), "a failure")
        call expect(index(latqmc_last_error(), "missing.txt") > 0, "its message")
        status = latqmc_lattice_korobov(2_c_size_t, LATQMC_MAX_SIZE + 1, 3_c_int64_t, lattice)
        call expect(status /= LATQMC_OK, "a size of 64 bits")
        call expect(index(latqmc_last_error(), "4503599627370497") > 0, "the next message")
    end subroutine
end module

program main
    use checks
    implicit none
    type(c_ptr) :: lattice

    call ok(latqmc_lattice_subgroup(4_c_size_t, 17_c_int64_t, lattice))
    call check_points(lattice)
    call check_files(lattice)
    call latqmc_lattice_free(lattice)
    call check_integrator()
    call check_texts()
end program
