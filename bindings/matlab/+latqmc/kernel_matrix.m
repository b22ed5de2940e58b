function k = kernel_matrix(varargin)
%KERNEL_MATRIX The exact kernel.
%   K = latqmc.kernel_matrix(KERNEL, X, Y, BANDWIDTH) has the kernel of X(:, i) and Y(:, j) in
%   K(i, j). KERNEL is 'gaussian', 'arccos0' or 'arccos1'. BANDWIDTH is 1 if left out.
    k = latqmc_mex('kernel_matrix', varargin{:});
end
