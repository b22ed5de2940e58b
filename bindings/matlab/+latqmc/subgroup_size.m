function n = subgroup_size(varargin)
%SUBGROUP_SIZE A valid size for a subgroup lattice.
%   N = latqmc.subgroup_size(DIM, AT_LEAST) is the least prime at or above AT_LEAST with
%   2 * DIM dividing N - 1.
    n = latqmc_mex('subgroup_size', varargin{:});
end
