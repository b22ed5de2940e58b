"The C API as it is in `latqmc.h`: nothing here checks a status."
module C

import Libdl

# Set when the package loads, so that precompilation does not fix the path.
library::String = ""

function __init__()
    name = Sys.isapple() ? "liblatqmc.0.dylib" : "liblatqmc.so.0"
    in_checkout = normpath(@__DIR__, "..", "..", "..", "build", "lib", name)
    global library = get(ENV, "LATQMC_LIBRARY", isfile(in_checkout) ? in_checkout : name)
    try
        Libdl.dlopen(library)
    catch
        error("cannot load $library; run make, install latqmc, or set LATQMC_LIBRARY")
    end
    return nothing
end

include("generated.jl")

end
