using LatQMC
using Test

# The status of the LatQMCError that `action` throws.
function status_of(action)
    try
        action()
    catch failure
        failure isa LatQMCError && return failure.status
        rethrow()
    end
    return :ok
end

@testset "library" begin
    @test LatQMC.version() == VersionNumber(LatQMC.C.LATQMC_VERSION)
    @test LatQMC.simd_level() in ("avx512", "avx2", "neon", "baseline")
    LatQMC.set_threads(3)
    @test LatQMC.threads() == 3
    LatQMC.set_threads(0)
    @test (next_prime(90), subgroup_size(50, 1000)) == (97, 1201)
    @test status_of(() -> random_shift(0, 0, 2^50)) == :too_large
end

@testset "points and distances" begin
    z = [1, 5, 8]
    lattice = lattice_from_vector(13, z)
    x = mod.(z .* (0:12)', 13) ./ 13
    @test (lattice.dim, lattice.size, LatQMC.vector(lattice)) == (3, 13, z)
    @test points(lattice) == x
    @test points!(view(zeros(3, 5), :, 2:3), lattice, 4) == x[:, 5:6]
    shift = random_shift(1, 2, 3)
    @test shifted_points(lattice, shift) ≈ mod.(x .+ shift, 1)

    d = vec(sum(min.(x, 1 .- x); dims = 1))
    @test distances(lattice, 1) ≈ d
    @test LatQMC.distance(lattice, 1, 7, 3) ≈ d[5]
    @test min_distance(lattice, 1) ≈ minimum(d[2:end])
    @test packing_radius(lattice, 1) ≈ minimum(d[2:end]) / 2
    @test sum(distinct_distances(lattice, 1).multiplicities) == 12
    @test covering_radius(lattice_korobov(2, 5, 2), 2, 10_000; seed = 1) ≈ sqrt(0.1) atol = 0.01
    @test distance_bounds(2, 5, 1).upper ≈ 0.6

    @test_throws ArgumentError points(lattice, 0, 2^50)
    @test_throws ArgumentError points!(view(zeros(4, 2), 1:3, :), lattice)
    @test_throws DimensionMismatch points!(zeros(13, 3), lattice)
    @test status_of(() -> points!(zeros(3, 14), lattice)) == :invalid_argument
end

@testset "constructions" begin
    # These distances are from the table of Lyu, Yuan and Tsang.
    @test min_distance(lattice_subgroup(50, 101), 1) ≈ 12.624 atol = 1e-3
    @test min_distance(lattice_hua(50, 101), 1) ≈ 10.426 atol = 1e-3
    @test min_distance(lattice_korobov_search(50, 1601, 1), 1) ≈ 10.665 atol = 1e-3
    @test min_distance(lattice_coset_search(50, 1601, 1; seed = 3, effort = 2), 1) > 10.664
    @test (lattice_subgroup_padded(3, 100).size, lattice_builtin(4, 64).size) == (113, 64)
    @test points(lattice_tailored(4, 8)) == points(lattice_tailored(4, 64))[:, 1:8:end]
    @test spectral(lattice_korobov(2, 101, 89)) ≈ sqrt(89)
    @test shortest_dual_vector(lattice_korobov(2, 101, 89)) == [5, -8]
    weights = [0.9, 0.5]
    least = minimum(a -> squared_error(lattice_korobov(2, 64, a); weights), 1:2:63)
    @test squared_error(lattice_cbc(2, 64; weights); weights) ≈ least
    @test squared_error(lattice_cbc_embedded(2, 64, 64; weights); weights) ≈ least
    @test_throws DimensionMismatch lattice_cbc(3, 64; weights)
    @test_throws "701 and 1201" lattice_subgroup(50, 1000)

    lattice = lattice_from_vector(16, [1, 7, 5])
    @test LatQMC.vector(lattice_load_memory(LatQMC.save_memory(lattice); dim = 2, n = 4)) == [1, 3]
    mktempdir() do folder
        path = joinpath(folder, "vector.txt")
        @test status_of(() -> lattice_load(path)) == :io_error
        LatQMC.save(lattice, path)
        @test LatQMC.vector(lattice_load(path)) == [1, 7, 5]
    end
end

@testset "merits" begin
    lattice, weights = lattice_from_vector(13, [1, 5]), [0.9, 0.5]
    x = points(lattice)
    w = weights .* pi^4 .* (1 .- 30 .* (x .- x .^ 2) .^ 2) ./ 45
    merit = Merit(2; weights, orders = 2:3, smoothness = 4)
    @test merit.dim == 2
    @test LatQMC.evaluate(merit, lattice) ≈ (2 * sum(w) + 6 * sum(prod(w; dims = 1))) / 13
    set_smoothness!(set_orders!(merit, nothing), 2)
    @test LatQMC.evaluate(merit, lattice) ≈ squared_error(lattice; weights)
    @test_throws DimensionMismatch Merit(3; weights)
    @test_throws ArgumentError deepcopy(merit)
    @test_throws "2, 4, 6 or 8" set_smoothness!(merit, 3)
    @test status_of(() -> set_orders!(merit, Float64[])) == :invalid_argument

    @test points(lattice_cbc_merit(Merit(4), 101)) == points(lattice_cbc(4, 101))
    embedded = lattice_cbc_merit(Merit(4), 256; min_n = 8)
    @test points(embedded) == points(lattice_cbc_embedded(4, 8, 256))
    start = lattice_from_vector(64, [3, 7])
    extended = lattice_cbc_merit(Merit(4), 64; start)
    @test (extended.dim, LatQMC.vector(extended)[1:2]) == (4, [3, 7])
    @test status_of(() -> lattice_cbc_merit(Merit(4), 128; start)) == :invalid_argument
    finalize(start.handle)
    @test status_of(() -> lattice_cbc_merit(Merit(4), 64; start)) == :null_pointer

    found = weights_from_bounds([1, 0.5]; factorial_power = 2, lambda = 1)
    @test found.weights ≈ [1, 0.5] .* sqrt(6) ./ (2 * pi^2)
    @test found.orders ≈ [1, 4]
    @test weights_from_bounds([1, 0.5]).orders ≈ [1, 2^(2 / 1.55)]
    @test_throws "lambda" weights_from_bounds([1, 0.5]; lambda = 0.5)
end

@testset "samplers" begin
    lattice = lattice_from_vector(8, [1, 3])
    sampler = set_random_shift!(Sampler(lattice), 4, 5)
    x = shifted_points(lattice, random_shift(4, 5, 2))
    @test LatQMC.fill(sampler) == x
    @test LatQMC.fill!(zeros(Float32, 2, 3), sampler, 2) ≈ x[:, 3:5]
    @test LatQMC.gather(sampler, [7, 0]; eltype = Float32) ≈ x[:, [8, 1]]
    set_box!(set_shift!(sampler, [0, 0]), [0, 8], [8, 16])
    set_layout!(set_order!(sampler, :radical_inverse), :coordinate_major)
    @test LatQMC.fill(sampler, 1, 3) == [4 12; 2 14; 6 10]
    @test LatQMC.fill(Sampler(lattice, :tent_normal), 1, 1) ≈ [-1, 1] * 0.6744897501960817
    paths = set_brownian!(Sampler(lattice, :normal), [1, 4])
    @test LatQMC.fill(paths, 2, 1)[2, 1] ≈ -2 * 0.6744897501960817
    @test LatQMC.fill(set_brownian!(paths, [0, 4]), 2, 1)[1, 1] == 0
    @test_throws ArgumentError Sampler(lattice, :cauchy)
end

@testset "integration" begin
    f(x) = exp(x[1] + x[2] + x[3])
    exact = (exp(1) - 1)^3
    whole = integrate(f, 3)
    @test whole.converged
    @test whole.value ≈ exact atol = 1e-3
    @test integrate(x -> map(f, eachcol(x)), 3; batched = true) == whole

    moments(x) = (x[1], x[2]^2)
    options = (outputs = 2, tolerance = (1e-3, 0))
    @test integrate(moments, 2; gaussian = true, options...).values ≈ [0, 1] atol = 0.01
    @test integrate(moments, 2; box = ([0, 0], [2, 3]), options...).values ≈ [6, 18] atol = 0.01
    @test integrate(f, 3; lattice = lattice_cbc(3, 101), shifts = 5, seed = 1).evaluations == 505

    integrator = set_budget!(set_tolerance!(Integrator(3), 0, 1e-15), 20_000)
    @test_throws DomainError run!(x -> sqrt(-1 - x[1]), integrator)
    @test_throws DimensionMismatch run!(moments, integrator)
    @test status_of(() -> run!(_ -> NaN, integrator)) == :not_finite
    short = run!(f, integrator)
    @test !short.converged
    @test short.value ≈ exact atol = 0.01
end

@testset "limits, warnings and shifts" begin
    bell(x) = exp(-x[1]^2)
    @test integrate(bell, 1; box = ([-Inf], [Inf])).value ≈ sqrt(pi) atol = 1e-3
    @test integrate(bell, 1; box = ([Inf], [0])).value ≈ -sqrt(pi) / 2 atol = 1e-3
    @test integrate(x -> x[1]^2, 1; box = ([3], [0])).value ≈ -9 atol = 1e-2
    @test integrate(_ -> NaN, 1; box = ([2], [2])).value == 0
    @test status_of(() -> integrate(bell, 1; box = ([0], [NaN]))) == :invalid_argument

    plain = @test_logs integrate(bell, 1)
    @test plain.warnings == 0 && warning_text(0) == ""
    @test plain.evaluations < 1e5 <= integrate(bell, 1; min_evaluations = 1e5).evaluations
    @test plain.evaluations - integrate(bell, 1; probes = false).evaluations in 1:512
    value, err, values, errors, evaluations, converged = plain
    @test (values, errors, evaluations, converged) == ([value], [err], plain.evaluations, true)

    flat = @test_logs (:warn, r"same value", LatQMC, :integrator, :constant) integrate(_ -> 3, 1)
    @test flat.value ≈ 3 && flat.evaluations >= 2^20
    @test flat.warnings == LatQMC.WARNINGS.constant
    # Every shift gives the same estimate of this step.
    tight = set_budget!(set_tolerance!(Integrator(1), 1e-12, 0), 50_000)
    cut = @test_logs (:warn, r"jumps") (:warn, r"budget ended") run!(x -> x[1] < 0.0625001, tight)
    @test cut.warnings == LatQMC.WARNINGS.jump && occursin("jumps", warning_text(cut.warnings))
    @test abs(cut.value - 0.0625001) <= cut.error

    integrator = set_shifts!(Integrator(1, 2), 5)
    @test status_of(() -> shift_estimates(integrator)) == :invalid_argument
    moments = run!(x -> (x[1], x[1]^2), integrator)
    @test shifts_used(integrator) == 5
    @test shift_estimates(integrator) ≈ repeat([1 / 2, 1 / 3], 1, 5) atol = 1e-3
    @test sum(shift_estimates(integrator); dims = 2) ≈ 5 .* moments.values
end

# Its integral is 1, for centres in the middle half of the cube.
peak(x, centre) = prod(t -> exp(-((t - centre) / 0.03)^2 / 2) / (0.03 * sqrt(2 * pi)), x)

@testset "who tunes" begin
    f(x) = peak(x, 0.4)
    tuned, plain = integrate(f, 3), integrate(f, 3; adaptive = false)
    @test tuned.converged && abs(tuned.value - 1) < 2e-4
    @test tuned.evaluations < plain.evaluations
    @test run!(f, Integrator(3)) == plain
    @test run!(f, set_adaptive!(Integrator(3), true)) == tuned
    @test integrate(f, 3; transform = :default, lattice = nothing) == tuned
    chosen = integrate(f, 3; transform = :tent)
    @test chosen == integrate(f, 3; transform = :tent, adaptive = false)
    @test integrate(f, 3; adaptive = true, transform = :tent).evaluations < chosen.evaluations
    @test run!(f, Integrator(Integrator(3).handle, 3, 1, false)) == plain
end

@testset "transforms with an order" begin
    integrator = Integrator(2)
    @test transform_used(integrator) == :default
    for name in (:tent, :korobov1, :korobov12, :sidi1, :sidi12)
        @test run!(x -> x[1] * x[2], set_transform!(integrator, name)).value ≈ 0.25 atol = 1e-4
        @test transform_used(integrator) == name
    end
    @test_throws ArgumentError set_transform!(integrator, :sidi13)
end

@testset "reading and keeping a tuning" begin
    scan = set_keep_tuning!(set_adaptive!(Integrator(6), true), true)
    run!(x -> peak(x[2:6], 0.7), scan)
    edges = map_used(scan, 2, 5)
    @test tuning_evaluations(scan) > 0
    @test edges ≈ [0, 0.6798, 0.7, 0.7202, 1] atol = 5e-3
    @test map_used(scan, 1, 3)[2] ≈ 0.5 atol = 0.03
    @test sort(order_used(scan)) == 1:6
    @test run!(x -> peak(x[2:6], 0.701), scan).value ≈ 1 atol = 1e-3
    @test tuning_evaluations(scan) == 0 && map_used(scan, 2, 5) == edges
    @test_throws ArgumentError map_used(scan, 0, 5)
    @test_throws ArgumentError map_used(scan, 7, 5)
    @test_throws ArgumentError map_used(scan, 1, 1)

    wide = set_budget!(set_tolerance!(set_adaptive!(Integrator(60), true), 0, 0), 2^17)
    run!(x -> cos(6 * x[38] + 2 * x[6] + x[59] + 0.4 * x[21]), wide)
    @test order_used(wide)[1:4] == [38, 6, 59, 21]
end

@testset "point weights" begin
    terms, counted = Float64[], Ref(0)
    function tally(x, weight)
        value = peak(x, 0.4)
        push!(terms, weight * value)
        counted[] += weight != 0
        return value
    end
    found = integrate(tally, 3; point_weights = true)
    @test found == integrate(x -> peak(x, 0.4), 3)
    @test sum(terms) / counted[] ≈ found.value
    expected = copy(terms)
    empty!(terms)
    integrate((x, w) -> map(tally, eachcol(x), w), 3; point_weights = true, batched = true)
    @test terms == expected

    integrator = LatQMC.start!(set_adaptive!(Integrator(3), true))
    x, weights = zeros(3, 100), zeros(100)
    @test_throws ArgumentError LatQMC.ask!(x, weights, integrator)
    LatQMC.start!(set_point_weights!(integrator, true))
    @test_throws DimensionMismatch LatQMC.ask!(x, zeros(99), integrator)
    @test LatQMC.ask!(zeros(3, 1), integrator) == 1
    empty!(terms)
    while (count = LatQMC.ask!(x, weights, integrator)) > 0
        LatQMC.tell!(integrator, [tally(x[:, i], weights[i]) for i in 1:count])
    end
    @test terms == expected && LatQMC.result(integrator) == found
end

@testset "stopping and going on" begin
    f(x) = peak(x, 0.4)
    problem() = set_adaptive!(Integrator(3), true)
    expected = run!(f, problem())
    @test expected.converged && !expected.timed_out
    @test resume!(f, problem()) == expected

    for Failure in (EOFError, InterruptException)
        integrator, calls = problem(), Ref(0)
        tiring(x) = (calls[] += 1) == expected.evaluations - 600 ? throw(Failure()) : f(x)
        @test_throws Failure run!(tiring, integrator)
        kept, before = LatQMC.result(integrator).evaluations, calls[]
        @test resume!(tiring, integrator) == expected
        @test kept > 0 && calls[] - before == expected.evaluations - kept
    end

    # Each resumption has time for one small batch, on a copy that has been through bytes.
    integrator, stops = set_point_weights!(problem(), true), 0
    terms, counted = Ref(0.0), Ref(0)
    function tally(x, weight)
        terms[] += weight * f(x)
        counted[] += weight != 0
        return f(x)
    end
    Base.CoreLogging.with_logger(Base.CoreLogging.NullLogger()) do
        while resume!(tally, set_time_limit!(integrator, 0)).timed_out
            integrator = integrator_load_memory(LatQMC.save_memory(integrator))
            stops += 1
        end
    end
    @test stops >= expected.evaluations / 256 - 1 && has_point_weights(integrator)
    @test LatQMC.result(integrator) == expected
    @test terms[] / counted[] ≈ expected.value

    stopped = integrate(sum, 3; time_limit = 0)
    @test stopped.timed_out && !stopped.converged && stopped.evaluations == 256
    spent = integrate(x -> exp(sum(x)), 3; tolerance = (0, 0), budget = 5000, time_limit = 1e6)
    @test !spent.timed_out && !spent.converged
    @test status_of(() -> set_time_limit!(integrator, -1)) == :invalid_argument
end

@testset "state files" begin
    f(x) = exp(sum(x))
    path = joinpath(mktempdir(), "run.latqmc")
    @test status_of(() -> integrator_load(path)) == :io_error
    expected = integrate(f, 3; checkpoint = (path, 60))
    loaded = integrator_load(path)
    @test (loaded.dim, loaded.outputs, has_point_weights(loaded)) == (3, 1, false)
    @test LatQMC.result(loaded).value == expected.value
    @test resume!(f, loaded) == expected
    LatQMC.save(loaded, path)
    @test read(path) == LatQMC.save_memory(loaded)
    @test status_of(() -> integrator_load_memory(read(path)[1:99])) == :parse_error
    @test status_of(() -> integrator_load_memory(UInt8[])) == :parse_error

    set_checkpoint!(set_tolerance!(loaded, 0, 1e-6), joinpath(path * ".missing", "run"), 1)
    @test status_of(() -> resume!(f, loaded)) == :io_error
    tighter = resume!(x -> map(f, eachcol(x)), set_checkpoint!(loaded, nothing); batched = true)
    @test tighter.converged && tighter.evaluations > expected.evaluations
end

@testset "sphere and features" begin
    sphere = sphere_subgroup(50, sphere_subgroup_size(50, 100))
    v = points(sphere)
    @test coherence(sphere) ≈ 0.149 atol = 1e-4
    @test coherence_bound(sphere) ≈ sqrt(101) / 25
    @test coherence(sphere_search(50, 101; effort = 1)) < 0.1491
    @test v[1:25, 1] ≈ cos.(2 * pi .* index_set(sphere) ./ 101) ./ 5
    @test LatQMC.project(sphere, v[:, 1]) ≈ v' * v[:, 1]
    @test LatQMC.combine(sphere, v') ≈ v * v'

    x = [1.0 0 1; 0 1 1]
    exact = [exp(-sum(abs2, a - b) / 8) for a in eachcol(x), b in eachcol(x)]
    @test kernel_matrix(:gaussian, x, x[:, 2:3]; bandwidth = 2) ≈ exact[:, 2:3]
    newest = Features(:gaussian, 2, 2048; bandwidth = 2)
    for features in (newest, features_from_lattice(:gaussian, lattice_cbc(2, 1021); bandwidth = 2))
        z = LatQMC.transform(features, x)
        @test z' * z ≈ exact atol = 0.03
        @test LatQMC.transform(features, Float32.(x)) ≈ z
    end
end

halves(dim) = [i == j ? 1.0 : 0.5 for i in 1:dim, j in 1:dim]

@testset "correlated Gaussians" begin
    sampler = set_random_shift!(Sampler(lattice_cbc(3, 31), :normal), 1)
    z, tall = LatQMC.fill(sampler), [1 2; 3 4; 5 6]
    root = [2 0 0; 1 1 0; 1 2 3]
    set_covariance!(sampler, 1:3, root * root'; construction = :cholesky)
    @test LatQMC.fill(sampler) ≈ (1:3) .+ root * z
    set_covariance!(sampler, nothing, [1 0 0; 0 9 0; 0 0 4])
    @test abs.(LatQMC.fill(sampler)) ≈ abs.([1, 3, 2] .* z[[3, 1, 2], :])
    @test LatQMC.fill(set_factor!(sampler, 1:3, tall)) ≈ (1:3) .+ tall * z[1:2, :]
    @test LatQMC.fill(set_brownian!(sampler, 1:3; construction = :cholesky)) ≈ cumsum(z; dims = 1)

    integrator = Integrator(3)
    for target in (sampler, integrator)
        @test_throws DimensionMismatch set_covariance!(target, [0, 0], halves(3))
        @test_throws DimensionMismatch set_covariance!(target, nothing, tall)
        @test_throws DimensionMismatch set_factor!(target, nothing, tall')
        @test_throws ArgumentError set_brownian!(target, 1:3; construction = :walk)
    end

    cross = x -> x[1] * x[2]
    found = run!(cross, set_factor!(integrator, nothing, tall))
    @test found.value ≈ 11 atol = 1e-2
    @test log_result(integrator).value ≈ log(found.value)
    moment = integrate(cross, 2; mean = [1, 2], covariance = halves(2), gaussian = true)
    @test moment.value ≈ 2.5 atol = 1e-2
    moment = integrate(cross, 2; covariance = halves(2), construction = :cholesky)
    @test moment.value ≈ 0.5 atol = 1e-2
    @test integrate(cross, 2; brownian = [3, 4]).value ≈ 3 atol = 1e-2
    @test integrate(cross, 2; brownian = [2, 4], construction = :bridge).value ≈ 2 atol = 1e-2
    @test_throws ArgumentError integrate(cross, 2; mean = [1, 2])
    @test_throws ArgumentError integrate(cross, 2; construction = :bridge)
    @test_throws ArgumentError integrate(cross, 2; brownian = [3, 4], box = ([0, 0], [1, 1]))
end

@testset "probabilities" begin
    unit = [1 0; 0 1]
    @test normal_probability(nothing, [0.4, -0.7], unit).value ≈ 0.158588238346441
    @test normal_probability(nothing, [0, 0], unit; mean = [-0.4, 0.7]).value ≈ 0.158588238346441
    @test normal_probability(nothing, [-5, -5], [1 -0.6; -0.6 1]).value ≈ 8.92359307283914e-31
    beyond = normal_probability([40], nothing, ones(1, 1))
    @test beyond.value == 0 && beyond.converged && beyond.log_value ≈ -804.608442
    @test normal_probability(nothing, zeros(5), halves(5)).value ≈ 1 / 6 atol = 4e-4
    rare = normal_probability(nothing, -8 * ones(5), halves(5))
    @test 0 < rare.error <= 1e-3 * rare.value

    problem = 4, zeros(5), 4 * ones(5), halves(5)
    found = student_probability(problem...; mean = ones(5), tolerance = (1e-4, 0))
    @test found.value ≈ 0.5064 atol = 3e-4
    @test student_probability(problem...; seed = 1).value != student_probability(problem...).value
    spent = student_probability(problem...; tolerance = (0, 1e-12), budget = 5000)
    @test !spent.converged && spent.evaluations <= 5000
    @test student_probability(problem...; tolerance = (0, 1e-12), time_limit = 0).timed_out
    @test_throws ArgumentError student_probability(problem...; gaussian = true)
    @test_throws DimensionMismatch student_probability(problem...; mean = [0])
    @test_throws DimensionMismatch normal_probability([0], nothing, unit)
    @test_throws DimensionMismatch normal_probability(nothing, 1:3, unit)
    @test_throws DimensionMismatch normal_probability(nothing, 1:2, ones(2, 1))
end

include("one_call.jl")
include("hosts.jl")

@testset "handles and tasks" begin
    lattice = lattice_subgroup(2, 5)
    expected, sampler = points(lattice), Sampler(lattice)
    @test deepcopy(lattice).handle === lattice.handle
    @test_throws ArgumentError deepcopy(sampler)
    finalize(lattice.handle)
    GC.gc()
    @test status_of(() -> points(lattice)) == :null_pointer
    @test LatQMC.fill(sampler) == expected

    # Each task sees its own message, whichever thread it runs on.
    tasks = map(1000:2:1100) do n
        Threads.@spawn try
            yield()
            lattice_subgroup(50, n)
            false
        catch failure
            occursin("n = $n ", failure.message)
        end
    end
    @test all(fetch, tasks)
end

@testset "finding the library" begin
    installed, from_cargo = LatQMC.C.file_names()
    checkout = mktempdir()
    @test LatQMC.C.find_library(checkout) == installed
    for (folder, name) in ((("target", "release"), from_cargo), (("build", "lib"), installed))
        path = touch(joinpath(mkpath(joinpath(checkout, folder...)), name))
        @test LatQMC.C.find_library(checkout) == path
    end
end
