% latqmc: rank-1 lattice quasi-Monte Carlo. Points are columns, and their indices start at 0.
%
% Integration
%   integrate       - Integrate a vectorised function.
%   Integrator      - Reusable settings, the pull form, and runs that stop and go on.
%   warning_text    - What a warning of an integration means.
%
% Probabilities
%   normal_probability  - The probability that a normal vector lies in a box.
%   student_probability - The same for Student's t.
%
% Points
%   Lattice         - Constructions, points, distances and vector files.
%   Sampler         - Shifted uniform, tent or normal points, and Brownian paths.
%   Sphere          - Evenly spread unit vectors.
%   random_shift    - A reproducible random shift.
%   next_prime      - The least prime at or above a number.
%   subgroup_size   - A valid size for a subgroup lattice.
%   distance_bounds - Bounds on the minimum distance.
%
% Lattices for your problem
%   Merit               - Weights by coordinate and by order, and a smoothness.
%   weights_from_bounds - Such weights, from bounds on an integrand's derivatives.
%
% Kernels
%   Features        - Features whose inner products approximate a kernel.
%   kernel_matrix   - The exact kernel.
%
% The library
%   version, simd_level, threads, set_threads
