function text = version(varargin)
%VERSION The version of the library in use, such as '0.1.0'.
    text = latqmc_mex('version', varargin{:});
end
