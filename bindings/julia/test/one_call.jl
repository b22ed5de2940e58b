@testset "the one call has the bits of C" begin
    peak(x) = 1 / (0.01 + x[1] + x[2] + x[3])
    cancels(x) = x[1] / (1 + x[2]) - x[2] / (1 + x[3])
    tiny(x) = 8e-12 * x[1] * x[2] * x[3]
    low, high, matrix = [0, 0, 1], [1, 2, 3], [2 1 1; 1 2 1; 1 1 2]
    many = (tolerance = (1e-30, 0), budget = 30000, seed = 7, confidence = 0.9, shifts = 8)
    found = Dict(
        "peak" => integrate(peak, 3),
        "zero" => integrate(cancels, 3),
        "tiny" => integrate(tiny, 3),
        "relative" => integrate(cancels, 3; tolerance = (0, 1e-6)),
        "options" => integrate(peak, 3; box = (low, high), probes = false, many...),
        "transform" => integrate(peak, 3; transform = :tent),
        "untuned" => integrate(tiny, 3; adaptive = false, min_evaluations = 1e5),
        "normal" => normal_probability(low, high, matrix),
        "student" => student_probability(4, nothing, high, matrix),
        "student_options" => student_probability(4, low, high, matrix; mean = [0.5, 0, 1], many...),
    )
    script = joinpath(@__DIR__, "..", "..", "..", "tests", "bindings", "reference", "run.sh")
    if Sys.isunix()
        rows = split.(readlines(`$script $(LatQMC.C.Libdl.dlpath(LatQMC.C.library))`))
        @test Set(first.(rows)) == keys(found)
        for (name, numbers...) in rows
            r = found[name]
            @test [r.value, r.error, r.evaluations, r.converged] == parse.(Float64, numbers)
        end
    else
        @test_skip "the C program is built by a shell script"
    end
end

@testset "a probability stops, is saved and goes on" begin
    low, high, matrix = [0, 0, 1], [1, 2, 3], [2 1 1; 1 2 1; 1 1 2]
    student(; more...) = student_probability(4, low, high, matrix; tolerance = (0, 1e-5), more...)
    whole, path = student(), joinpath(mktempdir(), "probability.latqmc")
    @test student(time_limit = 0, checkpoint = (path, 600)).timed_out
    @test resume!(integrator_load(path)) == whole

    job = set_budget!(set_tolerance!(Integrator(3; preset = :probability), 0, 1e-5), 3000)
    @test !run!(set_student_probability!(job, 4, low, high, nothing, matrix)).converged
    LatQMC.save(job, path)
    loaded = set_budget!(integrator_load(path), 2^26)
    @test resume!(loaded) == whole

    run!(sum, loaded)
    @test status_of(() -> run!(loaded)) == :null_pointer
    @test_throws ArgumentError Integrator(3; preset = :fast)
end
