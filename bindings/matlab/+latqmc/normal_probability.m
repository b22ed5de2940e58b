function varargout = normal_probability(lower, upper, covariance, varargin)
%NORMAL_PROBABILITY The probability that a normal vector lies in a box.
%   [P, ERR, INFO] = latqmc.normal_probability(LOWER, UPPER, COVARIANCE). Limits may be infinite,
%   as they are where LOWER or UPPER is []. INFO and the warnings are as for latqmc.integrate. INFO
%   also has log_value and log_error, which hold where P is too small for a double.
%
%   latqmc.normal_probability(LOWER, UPPER, COVARIANCE, NAME, VALUE, ...) takes these options:
%     'mean'        a value for each variable; 0 by default
%     'tolerance'   [ABSOLUTE RELATIVE]; [0 1e-3] by default, so that tails keep their digits
%     'seed', 'budget', 'min_evaluations', 'confidence', 'shifts', 'time_limit'
%                   as for the set_ methods of latqmc.Integrator
%
%   Example:
%     latqmc.normal_probability([], [0 0], [1 0.5; 0.5 1])
    if nargin < 3 || mod(numel(varargin), 2) ~= 0
        error('latqmc:argumentCount', ...
              'expected lower, upper, covariance and pairs of a name and a value');
    elseif isempty(covariance)
        error('latqmc:invalidArgument', 'covariance is empty');
    end
    integrator = latqmc.Integrator(size(covariance, 1));
    center = integrator.take_probability_options(varargin);
    [varargout{1:max(nargout, 1)}] = ...
        integrator.run_normal_probability(lower, upper, center, covariance);
end
