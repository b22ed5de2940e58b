using Serialization: deserialize, serialize

@testset "the spellings of hcubature and quadgk" begin
    f(x) = x[1] * exp(x[2])
    box = ([0, 0], [2, 1])
    @test integrate(f, (0, 0), (2, 1.0); rtol = 1e-6) == integrate(f, 2; box, tolerance = (0, 1e-6))
    @test integrate(f, box...; atol = 1e-2) == integrate(f, 2; box, tolerance = (1e-2, 0))
    @test integrate(f, box...).value ≈ 2 * expm1(1) rtol = 1e-4
    @test integrate(x -> exp(-x^2), -Inf, Inf; rtol = 1e-8).value ≈ sqrt(pi) rtol = 1e-8
    @test integrate(sin, pi, 0; maxevals = typemax(Int)).value ≈ -2 rtol = 1e-4
    @test integrate(x -> sin.(x), 0, pi; batched = true) == integrate(sin, 0, pi)
    @test integrate((x, _) -> sin(x), 0, pi; point_weights = true).value ≈ 2 rtol = 1e-4
    problem = nothing, [0, 1, 2], halves(3)
    @test normal_probability(problem...; rtol = 1e-5) ==
          normal_probability(problem...; tolerance = (0, 1e-5))
    @test_throws "only one of" integrate(f, 2; rtol = 1e-3, tolerance = (0, 1e-3))
    @test_throws "only one of" integrate(f, 2; maxevals = 9000, budget = 9000)
    @test_throws "limits" integrate(f, box...; gaussian = true)
    @test_throws DimensionMismatch integrate(f, [0, 0], [1])
end

@testset "counts may be whole floats, and errors name the option" begin
    @test integrate(sum, 2.0; budget = 1e6, outputs = 1.0) == integrate(sum, 2; budget = 10^6)
    @test_throws "budget = 1.5" integrate(sum, 2; budget = 1.5)
    @test_throws "time_limit = -1" integrate(sum, 2; time_limit = -1)
    @test_throws "maxevals = -1" integrate(sum, 2; maxevals = -1)
    @test_throws "rtol = -1" integrate(sum, 2; rtol = -1)
    @test_throws "outputs = 1.5" integrate(sum, 2; outputs = 1.5)
end

@testset "a missed tolerance is logged" begin
    short = (rtol = 1e-14, maxevals = 9000)
    missed(id) = (:warn, r"\w", LatQMC, :integrator, id)
    found = @test_logs missed(:not_converged) integrate(x -> exp(sum(x)), 9; short...)
    @test !found.converged && found.evaluations <= 9000
    @test_logs missed(:not_converged) normal_probability(nothing, 1:5, halves(5); short...)
    @test_logs missed(:timed_out) match_mode = :any integrate(sum, 3; time_limit = 0)
end

@testset "serializing" begin
    function copied(object)
        stream = IOBuffer()
        serialize(stream, object)
        return deserialize(seekstart(stream))
    end
    lattices = [lattice_subgroup(5, 101), lattice_cbc(3, 64), lattice_from_vector(7, [3])]
    @test points.(copied([lattices; lattices])) == points.([lattices; lattices])
    job = set_tolerance!(Integrator(3), 0, 1e-6)
    @test run!(prod, copied(job)) == run!(prod, job) == LatQMC.result(copied(job))
    @test_throws ArgumentError copied(Sampler(lattices[1]))
end

@testset "the same call goes on from its checkpoint" begin
    f(x) = peak(x, 0.4)
    expected = integrate(f, 3)
    for Failure in (EOFError, InterruptException)
        path, calls = joinpath(mktempdir(), "run.latqmc"), Ref(0)
        tiring(x) = (calls[] += 1) == expected.evaluations - 600 ? throw(Failure()) : f(x)
        job = set_checkpoint!(Integrator(3; preset = :integral), path, 600)
        @test_throws Failure run!(tiring, job)
        saved, before = LatQMC.result(integrator_load(path)), calls[]
        @test saved.evaluations == LatQMC.result(job).evaluations > 0 && !saved.converged
        @test integrate(tiring, 3; checkpoint = (path, 600)) == expected
        @test calls[] - before <= expected.evaluations - saved.evaluations + 24
        @test LatQMC.result(integrator_load(path)).converged
    end

    path = joinpath(mktempdir(), "run.latqmc")
    integrate(f, 3; checkpoint = (path, 600), time_limit = 0)
    other = integrate(f, 3; checkpoint = (path, 600), seed = 1)
    @test other.warnings == LatQMC.WARNINGS.set_aside && isfile(path * ".1")
    @test resume!(sum, integrator_load(path)).warnings & LatQMC.WARNINGS.changed != 0
end

# Julia gives up on a call after about five quick interrupts, and says so.
Sys.isunix() && @testset "repeated Ctrl-C waits for the library" begin
    script = """
    using LatQMC
    Base.exit_on_sigint(false)
    function interrupted(call)
        presses = "sleep 0.2; for i in 1 2 3 4 5 6 7 8 9; do kill -INT \$(getpid()); sleep 0.03; done"
        run(`sh -c \$presses`; wait = false)
        try
            call()
        catch failure
            return failure isa InterruptException
        end
    end
    job = set_time_limit!(set_tolerance!(Integrator(20; preset = :probability), 0, 0), 0)
    set_normal_probability!(job, nothing, ones(20), nothing, min.(1:20, (1:20)'))
    run!(set_budget!(job, 2^40))
    set_time_limit!(job, 3)
    began = time()
    print(interrupted(() -> resume!(job)), " ", time() - began >= 3, " ")
    print(resume!(set_time_limit!(job, 0)).timed_out)
    """
    julia = `$(Base.julia_cmd()) --project=$(Base.active_project()) --threads=1,1 --eval $script`
    @test read(pipeline(julia; stderr = devnull), String) == "true true true"
end
