function varargout = integrate(f, dim, varargin)
%INTEGRATE Integrate a vectorised function.
%   [VALUES, ERRORS, INFO] = latqmc.integrate(F, DIM) integrates over the unit cube. F takes a
%   DIM by COUNT matrix of points and returns an OUTPUTS by COUNT matrix. INFO has the fields
%   evaluations, converged, warnings and timed_out. If the budget or the time ends first, the best
%   estimate is still returned, with the warning latqmc:notConverged or latqmc:timedOut unless INFO
%   is asked for.
%
%   Each reason to doubt the result is a bit of INFO.warnings, and always raises a warning, such as
%   latqmc:fewPoints. latqmc.warning_text explains a bit.
%
%   latqmc.integrate(F, LOWER, UPPER) integrates between limits, which are numbers or vectors.
%
%   latqmc.integrate(..., NAME, VALUE, ...) takes these options:
%     'outputs'     the number of rows that F returns; 1 by default
%     'tolerance'   [ABSOLUTE RELATIVE]. By default it aims at a relative 1e-4, and a budget that
%                   ends with a trustworthy error below 1e-8 will do too. With no absolute
%                   tolerance, an integral that cancels to 0 is judged against that of abs(F)
%     'AbsTol', 'RelTol'
%                   the same, as for integral. If only one is given, the other is 1e-10 or 1e-6
%     'box'         {LOWER, UPPER}, to integrate over that box; limits may be infinite or reversed
%     'gaussian'    true, for the expectation over standard normal variables
%     'covariance'  a DIM by DIM matrix, for the expectation over that Gaussian
%     'mean'        the mean that goes with 'covariance'; 0 by default
%     'brownian'    DIM increasing times, for the expectation over Brownian paths
%     'construction'
%                   for either of those: 'principal_components', 'cholesky', or for paths 'bridge'
%     'checkpoint'  {PATH, SECONDS}, to save the run that often; the same call then goes on with it
%     'transform', 'lattice'
%                   as for their setters. With neither, a long run tunes itself, unless 'adaptive'
%                   is false
%   With 'point_weights' it calls F(X, WEIGHTS), with a row of the points' weights. These
%   options are as for the set_ methods of latqmc.Integrator:
%     'budget'      The most points at which a run evaluates the integrand; 2^26 by default.
%     'min_evaluations'
%                   A run goes on until its estimate rests on this many points, even if it meets the
%                   tolerance sooner; 0 by default.
%     'seed'        The seed of the random shifts; 0 by default.
%     'confidence'  The probability, strictly between 0 and 1, with which a reported error is meant
%                   to cover the true one; 0.99 by default.
%     'time_limit'  Ends each run or resumption soon after TIME_LIMIT, but not before it has
%                   finished a block of points; infinity by default.
%     'probes'      If true, as it is by default, a run probes for jumps, peaks, thin layers and
%                   divergence before it claims an error.
%     'shifts'      The number of random shifts; 16 by default.
%     'adaptive'    If true, a run that has far to go first spends part of its budget on choosing a
%                   transform, a map on each axis and an order of the variables.
%     'keep_tuning' If true, an adaptive run takes over what the latest one chose by tuning, and
%                   tunes only if there is no such choice.
%     'exploration' The evenly spread points that an adaptive run looks at, and that must agree with
%                   its answer; 4096 by default.
%     'point_weights'
%                   If true, the points come with weights.
%
%   Example:
%     latqmc.integrate(@(x) exp(prod(x, 1)), 3)
    options = varargin;
    has_limits = mod(nargin, 2) == 1 && nargin >= 3 && isnumeric(options{1});
    if has_limits
        options = [{'box', {dim, options{1}}}, options(2:end)];
        dim = numel(dim);
    elseif nargin < 2 || mod(nargin, 2) ~= 0
        error('latqmc:argumentCount', 'expected f, dim or two limits, and pairs of a name and a value');
    end
    among = @(names, wanted) cellfun(@(name) any(cellfun(@(w) isequal(name, w), wanted)), names);
    if has_limits && any(among(options(3:2:end), {'box', 'gaussian', 'covariance', 'brownian'}))
        error('latqmc:invalidArgument', 'limits cannot go with box, gaussian, covariance or brownian');
    end
    outputs = [{[]}, options(2 * find(among(options(1:2:end), {'outputs'})))];
    integrator = latqmc.Integrator(dim, outputs{end}, 'integral');
    options = integrator.take_tolerances(options, [1e-10 1e-6]);
    names = options(1:2:end);
    values = options(2:2:end);
    chosen = struct();
    for k = find(~among(names, {'outputs'}))
        set_option(integrator, names{k}, values{k});
        chosen.(char(names{k})) = values{k};
    end
    set_correlation(integrator, chosen);
    [varargout{1:max(nargout, 1)}] = integrator.run(f);
end

function set_option(integrator, name, value)
    is = @(varargin) any(cellfun(@(other) isequal(name, other), varargin));
    if is('box')
        require(iscell(value) && numel(value) == 2, 'box must be {lower, upper}');
        integrator.set_box(value{:});
    elseif is('gaussian')
        require(isequal(value, true) || isequal(value, false), 'gaussian must be true or false');
        if value
            integrator.set_gaussian();
        end
    elseif is('mean', 'covariance', 'brownian', 'construction')
        % These depend on each other, so set_correlation takes them together.
    else
        integrator.take_option(name, value, [integrator.integral_settings, {'transform', 'lattice'}]);
    end
end

function set_correlation(integrator, chosen)
    has = @(name) isfield(chosen, name);
    if has('box') + has('covariance') + has('brownian') > 1
        error('latqmc:invalidArgument', 'give only one of box, covariance and brownian');
    elseif has('mean') && ~has('covariance')
        error('latqmc:invalidArgument', 'mean needs a covariance');
    elseif has('construction') && ~has('covariance') && ~has('brownian')
        error('latqmc:invalidArgument', 'construction needs a covariance or Brownian times');
    end
    construction = {};
    if has('construction')
        construction = {chosen.construction};
    end
    if ~has('mean')
        chosen.mean = [];
    end
    if has('covariance')
        integrator.set_covariance(chosen.mean, chosen.covariance, construction{:});
    elseif has('brownian')
        integrator.set_brownian(chosen.brownian, construction{:});
    end
end

function require(holds, message)
    if ~holds
        error('latqmc:wrongType', message);
    end
end
