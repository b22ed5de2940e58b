# Statuses, handles and arrays on their way to and from C.

"A call that the library refused. `status` is a symbol such as `:invalid_argument`."
struct LatQMCError <: Exception
    status::Symbol
    message::String
end

Base.showerror(io::IO, e::LatQMCError) = print(io, "LatQMCError (", e.status, "): ", e.message)

const FAILURES = (
    null_pointer = C.LATQMC_NULL_POINTER,
    invalid_argument = C.LATQMC_INVALID_ARGUMENT,
    buffer_too_small = C.LATQMC_BUFFER_TOO_SMALL,
    too_large = C.LATQMC_TOO_LARGE,
    out_of_memory = C.LATQMC_OUT_OF_MEMORY,
    io_error = C.LATQMC_IO_ERROR,
    parse_error = C.LATQMC_PARSE_ERROR,
    cancelled = C.LATQMC_CANCELLED,
    not_converged = C.LATQMC_NOT_CONVERGED,
    not_finite = C.LATQMC_NOT_FINITE,
    internal_error = C.LATQMC_INTERNAL_ERROR,
    timed_out = C.LATQMC_TIMED_OUT,
)

# Throws for any status but success and those `allowed`, and returns it. The message is per thread
# and a task can change threads when it yields, so this takes the C call directly as its argument,
# and copies the message before doing anything else.
function check(status::Int32, allowed::Int32...)
    (status == C.LATQMC_OK || status in allowed) && return status
    message = unsafe_string(C.latqmc_last_error())
    throw(LatQMCError(something(findfirst(==(status), FAILURES), :internal_error), message))
end

# The value that `call` writes through its argument.
function output(call, ::Type{T}) where {T}
    out = Ref{T}()
    check(call(out))
    return out[]
end

# Makes a long call where Ctrl-C cannot reach it, and throws any interrupt once it has returned.
# After a few quick presses Julia jumps out of whatever its first thread is in, even under
# `disable_sigint`, which would leave the library's threads working on a stack that is gone.
function sheltered(call)
    Threads.threadid() == 1 && Threads.threadpool() == :interactive || return call()
    task = Threads.@spawn :default try
        Some(call())
    catch failure
        failure
    end
    interrupted, began = false, time_ns()
    while !istaskdone(task)
        try
            # A jump out of a plain sleep is harmless, unlike one out of the scheduler.
            while !istaskdone(task)
                time_ns() - began > 1_000_000 && Libc.systemsleep(1e-4)
                GC.safepoint()
            end
        catch failure
            failure isa InterruptException || rethrow()
            interrupted = true
        end
    end
    interrupted && throw(InterruptException())
    outcome = fetch(task)
    return outcome isa Some ? something(outcome) : throw(outcome)
end

function whole(name, count::Real)
    isinteger(count) && count >= 0 && return Int(count)
    throw(ArgumentError("$name = $count is not a count"))
end

function choice(name, given::Symbol, choices::NamedTuple)
    haskey(choices, given) || throw(ArgumentError("$name = :$given is not one of $(keys(choices))"))
    return choices[given]
end

# Owns a C object. A ccall that is given the handle keeps it alive until it returns. After an
# explicit `finalize` the pointer is NULL, which the library refuses.
mutable struct Handle{T}
    address::Ptr{T}

    function Handle(address::Ptr{T}) where {T}
        return finalizer(release!, new{T}(address))
    end
end

function release!(handle::Handle{T}) where {T}
    free(handle.address)
    handle.address = Ptr{T}(C_NULL)
    return nothing
end

free(address::Ptr{C.latqmc_lattice}) = C.latqmc_lattice_free(address)
free(address::Ptr{C.latqmc_search}) = C.latqmc_search_free(address)
free(address::Ptr{C.latqmc_merit}) = C.latqmc_merit_free(address)
free(address::Ptr{C.latqmc_sampler}) = C.latqmc_sampler_free(address)
free(address::Ptr{C.latqmc_integrator}) = C.latqmc_integrator_free(address)
free(address::Ptr{C.latqmc_sphere}) = C.latqmc_sphere_free(address)
free(address::Ptr{C.latqmc_features}) = C.latqmc_features_free(address)

Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.address

# A copy of the pointer would dangle once the original is freed, so objects that never change are
# shared and the others refuse.
function Base.deepcopy_internal(handle::Handle{T}, ::IdDict) where {T}
    T in (C.latqmc_merit, C.latqmc_sampler, C.latqmc_integrator) &&
        throw(ArgumentError("a Merit, Sampler or Integrator cannot be copied; construct another"))
    return handle
end

construct(call, ::Type{T}) where {T} = Handle(output(call, Ptr{T}))

const Float = Union{Float32, Float64}

# An input as a contiguous array, copied only if it is not one.
dense(::Type{T}, x::AbstractArray) where {T} = convert(Array{T}, x)

function expect_size(name, x, dims::Integer...)
    all(k -> size(x, k) == dims[k], eachindex(dims)) && length(x) == prod(dims) && return x
    throw(DimensionMismatch("$name has size $(size(x)), but needs $dims"))
end

# An input of columns with `rows` values each.
function columns(::Type{T}, name, x::AbstractVecOrMat, rows) where {T}
    return dense(T, expect_size(name, x, rows, size(x, 2)))
end

# Room for `rows` values for each column of `x`: a vector if `x` is one.
result_for(::Type{T}, ::AbstractVector, rows) where {T} = Vector{T}(undef, rows)
result_for(::Type{T}, x::AbstractMatrix, rows) where {T} = Matrix{T}(undef, rows, size(x, 2))

function box_bounds(lower, upper)
    return dense(Float64, lower), dense(Float64, expect_size("upper", upper, length(lower)))
end

# Calls `call` with the address and length of an output, which must have this size and no gaps.
function write_to(call, out::StridedVecOrMat, dims::Integer...)
    expect_size("out", out, dims...)
    packed = stride(out, 1) == 1 && (size(out, 2) == 1 || stride(out, 2) == size(out, 1))
    packed || isempty(out) || throw(ArgumentError("out must be contiguous"))
    GC.@preserve out check(call(pointer(out), length(out)))
    return out
end

# Returns `count` once it is known to be a range of the source's points, and so safe to allocate.
function in_range(source, first::Integer, count::Integer)
    0 <= first <= source.size && 0 <= count <= source.size - first && return Int(count)
    throw(ArgumentError("$count points from index $first are not within 0:$(source.size - 1)"))
end
