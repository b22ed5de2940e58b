function [weights, ratios] = weights_from_bounds(varargin)
%WEIGHTS_FROM_BOUNDS Weights for a latqmc.Merit, after Kuo, Schwab and Sloan (2012).
%   [WEIGHTS, RATIOS] = latqmc.weights_from_bounds(BOUNDS, FACTORIAL_POWER, LAMBDA) suit an
%   integrand whose mixed first derivative in each set U of variables is at most a constant times
%   factorial(numel(U))^FACTORIAL_POWER * prod(BOUNDS(U)). LAMBDA is above 1/2 and at most 1.
%   FACTORIAL_POWER is 1 and LAMBDA is 0.55 if left out or []. RATIOS are for set_orders.
    [weights, ratios] = latqmc_mex('weights_from_bounds', varargin{:});
end
