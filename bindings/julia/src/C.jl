"The C API as it is in `latqmc.h`: nothing here checks a status."
module C

import Libdl

# Set when the package loads, so that precompilation does not fix the path.
library::String = ""

# The library's name once it is installed, and the name that cargo gives it.
function file_names()
    Sys.iswindows() && return ("latqmc.dll", "latqmc.dll")
    Sys.isapple() && return ("liblatqmc.0.dylib", "liblatqmc.dylib")
    return ("liblatqmc.so.0", "liblatqmc.so")
end

# What make built in the checkout, else what cargo built there, else a name for the system to find.
function find_library(checkout)
    installed, from_cargo = file_names()
    by_make = joinpath(checkout, "build", "lib", installed)
    by_cargo = joinpath(checkout, "target", "release", from_cargo)
    return isfile(by_make) ? by_make : isfile(by_cargo) ? by_cargo : installed
end

function __init__()
    checkout = normpath(@__DIR__, "..", "..", "..")
    global library = get(ENV, "LATQMC_LIBRARY", find_library(checkout))
    try
        Libdl.dlopen(library)
    catch
        error("cannot load $library; build or install latqmc, or set LATQMC_LIBRARY")
    end
    return nothing
end

include("generated.jl")

end
