function shift = random_shift(varargin)
%RANDOM_SHIFT A reproducible random shift.
%   SHIFT = latqmc.random_shift(SEED, REPLICATE, DIM) is a column of DIM numbers in [0, 1),
%   the same on every platform and in every release.
    shift = latqmc_mex('random_shift', varargin{:});
end
