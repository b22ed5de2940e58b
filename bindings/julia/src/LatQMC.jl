"""
Rank-1 lattice quasi-Monte Carlo, over the latqmc C library. Points are columns, and their indices
start at 0. `latqmc.h` is the reference for each function's limits.
"""
module LatQMC

export LatQMCError, Lattice, Sampler, Integrator, Sphere, Features
export random_shift, next_prime, subgroup_size, distance_bounds
export lattice_subgroup, lattice_subgroup_padded, lattice_from_vector, lattice_korobov, lattice_hua
export lattice_builtin, lattice_korobov_search, lattice_coset_search, lattice_cbc
export lattice_tailored, lattice_cbc_embedded, lattice_load, lattice_load_memory
export Merit, set_orders!, set_smoothness!, lattice_cbc_merit, weights_from_bounds
export points, points!, shifted_points, shifted_points!, distances, distances!, min_distance
export packing_radius, distinct_distances, covering_radius, squared_error
export spectral, shortest_dual_vector
export set_shift!, set_random_shift!, set_box!, set_brownian!, set_order!, set_layout!
export integrate, run!, set_tolerance!, set_transform!, set_cube!, set_gaussian!, set_lattice!
export has_point_weights, resume!, set_checkpoint!, integrator_load, integrator_load_memory
export tuning_evaluations, transform_used, order_used, map_used
export shifts_used, shift_estimates, warning_text
export set_covariance!, set_factor!, log_result, normal_probability, student_probability
export set_normal_probability!, set_student_probability!
export run_normal_probability!, run_student_probability!
export sphere_subgroup_size, sphere_subgroup, sphere_search, index_set, coherence, coherence_bound
export features_from_lattice, kernel_matrix, kernel_matrix!

import Serialization

include("C.jl")
include("boundary.jl")
include("library.jl")
include("lattice.jl")
include("construct.jl")
include("merit.jl")
include("sampler.jl")
include("integrator.jl")
include("settings.jl")
include("gaussian.jl")
include("one_call.jl")
include("sphere.jl")
include("features.jl")
include("serialize.jl")

end
