# A pointer means nothing in another process, so a handle travels as the contents of its file.

contents(handle::Handle{C.latqmc_lattice}) = save_memory(Lattice(handle))
contents(handle::Handle{C.latqmc_integrator}) = save_memory(Integrator(handle))
function contents(::Handle)
    throw(ArgumentError("only a Lattice or an Integrator can be serialized; construct the others anew"))
end

restore(::Type{C.latqmc_lattice}, text) = lattice_load_memory(text).handle
restore(::Type{C.latqmc_integrator}, bytes) = integrator_load_memory(bytes).handle

function Serialization.serialize(stream::Serialization.AbstractSerializer, handle::Handle)
    saved = contents(handle)
    Serialization.serialize_type(stream, typeof(handle))
    return Serialization.serialize(stream, saved)
end

function Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{Handle{T}}) where {T}
    return restore(T, Serialization.deserialize(stream))
end
