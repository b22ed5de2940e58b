function varargout = normal_probability(lower, upper, covariance, varargin)
%NORMAL_PROBABILITY The probability that a normal vector lies in a box.
%   [P, ERR, INFO] = latqmc.normal_probability(LOWER, UPPER, COVARIANCE). Limits may be infinite,
%   as they are where LOWER or UPPER is []. INFO and the warnings are as for latqmc.integrate. INFO
%   also has log_value and log_error, which hold where P is too small for a double.
%
%   latqmc.normal_probability(LOWER, UPPER, COVARIANCE, NAME, VALUE, ...) takes these options:
%     'mean'        a value for each variable; 0 by default
%     'tolerance'   [ABSOLUTE RELATIVE]; [0 1e-3] by default, so that tails keep their digits
%     'AbsTol', 'RelTol'
%                   either half of that
%     'checkpoint'  {PATH, SECONDS}, to save the run that often; the same call then goes on with it
%   These options are as for the set_ methods of latqmc.Integrator:
%     'budget'      The most points at which a run evaluates the integrand; 2^26 by default.
%     'min_evaluations'
%                   A run goes on until its estimate rests on this many points, even if it meets the
%                   tolerance sooner; 0 by default.
%     'seed'        The seed of the random shifts; 0 by default.
%     'confidence'  The probability, strictly between 0 and 1, with which a reported error is meant
%                   to cover the true one; 0.99 by default.
%     'time_limit'  Ends each run or resumption soon after TIME_LIMIT, but not before it has
%                   finished a block of points; infinity by default.
%     'shifts'      The number of random shifts; 16 by default.
%
%   Example:
%     latqmc.normal_probability([], [0 0], [1 0.5; 0.5 1])
    if nargin < 3 || mod(numel(varargin), 2) ~= 0
        error('latqmc:argumentCount', ...
              'expected lower, upper, covariance and pairs of a name and a value');
    elseif isempty(covariance)
        error('latqmc:invalidArgument', 'covariance is empty');
    end
    integrator = latqmc.Integrator(size(covariance, 1), 1, 'probability');
    center = integrator.take_probability_options(varargin);
    [varargout{1:max(nargout, 1)}] = ...
        integrator.run_normal_probability(lower, upper, center, covariance);
end
