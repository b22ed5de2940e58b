function text = simd_level(varargin)
%SIMD_LEVEL The instruction set in use: 'avx512', 'avx2', 'neon' or 'baseline'.
    text = latqmc_mex('simd_level', varargin{:});
end
