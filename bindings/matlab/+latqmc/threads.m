function count = threads(varargin)
%THREADS How many threads large jobs use.
    count = latqmc_mex('threads', varargin{:});
end
