function set_threads(varargin)
%SET_THREADS Set how many threads large jobs use.
%   latqmc.set_threads(COUNT) takes up to 1024. 0 means LATQMC_THREADS, else OMP_NUM_THREADS,
%   else the CPUs available.
    latqmc_mex('set_threads', varargin{:});
end
