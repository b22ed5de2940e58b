function [lower, upper] = distance_bounds(varargin)
%DISTANCE_BOUNDS Bounds on the minimum distance.
%   [LOWER, UPPER] = latqmc.distance_bounds(DIM, N, P) takes a prime N >= 2 * DIM + 1, and
%   P = 1 or 2. UPPER holds for every lattice, and LOWER for every subgroup lattice.
    [lower, upper] = latqmc_mex('distance_bounds', varargin{:});
end
