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
%   latqmc.integrate(F, DIM, NAME, VALUE, ...) takes these options:
%     'outputs'     the number of rows that F returns; 1 by default
%     'tolerance'   [ABSOLUTE RELATIVE]; [1e-8 1e-4] by default
%     'box'         {LOWER, UPPER}, to integrate over that box; limits may be infinite or reversed
%     'gaussian'    true, for the expectation over standard normal variables
%     'covariance'  a DIM by DIM matrix, for the expectation over that Gaussian
%     'mean'        the mean that goes with 'covariance'; 0 by default
%     'brownian'    DIM increasing times, for the expectation over Brownian paths
%     'construction'
%                   for either of those: 'principal_components', 'cholesky', or for paths 'bridge'
%     'adaptive'    whether a long run tunes itself; true unless a transform or a lattice is chosen
%     'point_weights'
%                   true, to call F(X, WEIGHTS) with a row of the points' weights
%     'time_limit'  the seconds after which to stop; Inf by default
%     'checkpoint'  {PATH, SECONDS}, to save the run for latqmc.Integrator.load that often
%     'budget', 'min_evaluations', 'probes', 'seed', 'confidence', 'shifts', 'transform', 'lattice'
%                   as for the set_ methods of latqmc.Integrator
%
%   Example:
%     latqmc.integrate(@(x) exp(prod(x, 1)), 3)
    if nargin < 2 || mod(nargin, 2) ~= 0
        error('latqmc:argumentCount', 'expected f, dim and pairs of a name and a value');
    end
    names = varargin(1:2:end);
    values = varargin(2:2:end);
    is_outputs = cellfun(@(name) isequal(name, 'outputs'), names);
    integrator = latqmc.Integrator(dim, values{find(is_outputs, 1, 'last')});
    chosen = struct('transform', 'default', 'lattice', []);
    for k = find(~is_outputs)
        set_option(integrator, names{k}, values{k});
        chosen.(char(names{k})) = values{k};
    end
    set_correlation(integrator, chosen);
    if ~isfield(chosen, 'adaptive')
        integrator.set_adaptive(strcmp(chosen.transform, 'default') && isnumeric(chosen.lattice));
    end
    [varargout{1:max(nargout, 1)}] = integrator.run(f);
end

function set_option(integrator, name, value)
    if ~ischar(name) && ~isa(name, 'string')
        error('latqmc:wrongType', 'the name of an option must be text, not %s', class(name));
    end
    switch char(name)
        case 'tolerance'
            require(isnumeric(value) && numel(value) == 2, 'tolerance must be [absolute relative]');
            integrator.set_tolerance(value(1), value(2));
        case 'box'
            require(iscell(value) && numel(value) == 2, 'box must be {lower, upper}');
            integrator.set_box(value{:});
        case 'checkpoint'
            require(iscell(value) && numel(value) == 2, 'checkpoint must be {path, seconds}');
            integrator.set_checkpoint(value{:});
        case 'gaussian'
            require(isequal(value, true) || isequal(value, false), ...
                    'gaussian must be true or false');
            if value
                integrator.set_gaussian();
            end
        case {'budget', 'min_evaluations', 'probes', 'seed', 'confidence', 'shifts', ...
              'transform', 'lattice', 'adaptive', 'point_weights', 'time_limit'}
            feval(['set_' char(name)], integrator, value);
        case {'mean', 'covariance', 'brownian', 'construction'}
            % These depend on each other, so set_correlation takes them together.
        otherwise
            error('latqmc:invalidArgument', 'there is no option ''%s''', char(name));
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
