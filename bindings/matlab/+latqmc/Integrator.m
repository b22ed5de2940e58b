classdef Integrator < latqmc.Handle
%INTEGRATOR The settings and the latest result of an integration.
%   latqmc.Integrator(DIM, OUTPUTS) integrates over the unit cube. OUTPUTS is 1 if left out.
%   Settings:
%     set_tolerance, set_budget, set_min_evaluations, set_probes, set_seed, set_confidence,
%     set_shifts, set_transform, set_cube, set_box, set_gaussian, set_lattice
%   Running:
%     run, or start and then ask and tell in turn; result, shifts_used, shift_estimates
%
%   See also latqmc.integrate.

    properties (SetAccess = private)
        dim      % The dimension.
        outputs  % The number of values at each point.
    end

    properties (Access = private)
        converged = false
        shortfall = ''  % Why the latest run missed its tolerance.
    end

    methods
        function obj = Integrator(varargin)
            [obj.id, obj.dim, obj.outputs] = latqmc_mex('integrator_new', varargin{:});
        end

        function set_tolerance(obj, varargin)
        %SET_TOLERANCE Stop when each error is within either tolerance.
        %   integrator.set_tolerance(ABSOLUTE, RELATIVE); 1e-8 and 1e-4 by default.
            latqmc_mex('integrator_set_tolerance', obj.id, varargin{:});
        end

        function set_budget(obj, varargin)
        %SET_BUDGET Set the most points that a run evaluates; 2^26 by default.
            latqmc_mex('integrator_set_budget', obj.id, varargin{:});
        end

        function set_min_evaluations(obj, varargin)
        %SET_MIN_EVALUATIONS Go on to this many points, if the budget allows; 0 by default.
            latqmc_mex('integrator_set_min_evaluations', obj.id, varargin{:});
        end

        function set_probes(obj, varargin)
        %SET_PROBES Look for jumps and singularities at up to 512 more points; true by default.
            latqmc_mex('integrator_set_probes', obj.id, varargin{:});
        end

        function set_seed(obj, varargin)
        %SET_SEED Set the seed of the random shifts; 0 by default.
            latqmc_mex('integrator_set_seed', obj.id, varargin{:});
        end

        function set_confidence(obj, varargin)
        %SET_CONFIDENCE Set how often an error should cover the true one; 0.99 by default.
            latqmc_mex('integrator_set_confidence', obj.id, varargin{:});
        end

        function set_shifts(obj, varargin)
        %SET_SHIFTS Set the number of random shifts; 16 by default.
            latqmc_mex('integrator_set_shifts', obj.id, varargin{:});
        end

        function set_transform(obj, varargin)
        %SET_TRANSFORM Set the periodising transform: 'default', 'none', 'tent' or 'smooth'.
            latqmc_mex('integrator_set_transform', obj.id, varargin{:});
        end

        function set_cube(obj, varargin)
        %SET_CUBE Integrate over the unit cube.
            latqmc_mex('integrator_set_cube', obj.id, varargin{:});
        end

        function set_box(obj, varargin)
        %SET_BOX Integrate over a box.
        %   integrator.set_box(LOWER, UPPER) takes finite or infinite limits. A reversed pair
        %   changes the sign, and an equal pair gives 0.
            latqmc_mex('integrator_set_box', obj.id, varargin{:});
        end

        function set_gaussian(obj, varargin)
        %SET_GAUSSIAN Take the expectation over independent standard normal variables.
            latqmc_mex('integrator_set_gaussian', obj.id, varargin{:});
        end

        function set_lattice(obj, lattice)
        %SET_LATTICE Run this lattice once under each shift, or with [] restore the default.
            id = {};
            if ~(isnumeric(lattice) && isempty(lattice))
                id = {latqmc.Handle.lattice_id(lattice)};
            end
            latqmc_mex('integrator_set_lattice', obj.id, id{:});
        end

        function [values, errors, info] = run(obj, f)
        %RUN Integrate a vectorised function.
        %   [VALUES, ERRORS, INFO] = integrator.run(F) is as for latqmc.integrate.
            if nargin < 2 || ~isa(f, 'function_handle')
                error('latqmc:wrongType', 'the integrand must be a function handle');
            end
            obj.start();
            x = obj.ask();
            while ~isempty(x)
                y = f(x);
                if ~isequal(size(y), [obj.outputs, size(x, 2)])
                    error('latqmc:invalidArgument', ...
                          'the integrand returned size %s, not %s: each point is a column', ...
                          mat2str(size(y)), mat2str([obj.outputs, size(x, 2)]));
                end
                obj.tell(y);
                x = obj.ask();
            end
            [values, errors, info] = obj.result();
            bits = 2 .^ (0:31);
            for bit = bits(bitand(info.warnings, bits) ~= 0)
                [message, identifier] = latqmc_mex('warning_text', bit);
                warning(identifier, '%s', message);
            end
            if ~info.converged && nargout < 3
                warning('latqmc:notConverged', '%s', obj.shortfall);
            end
        end

        function start(obj)
        %START Begin a run in the pull form.
            latqmc_mex('integrator_start', obj.id);
            obj.converged = false;
        end

        function x = ask(obj, varargin)
        %ASK The next points as columns, or none once the run has ended.
        %   X = integrator.ask(MAX_COUNT) limits their number.
            [x, obj.shortfall] = latqmc_mex('integrator_ask', obj.id, varargin{:});
            obj.converged = isempty(x) && isempty(obj.shortfall);
        end

        function tell(obj, values)
        %TELL Hand back an OUTPUTS by COUNT matrix of values for the points of the last ask.
            if isnumeric(values) || islogical(values)
                values = full(double(values));
            end
            latqmc_mex('integrator_tell', obj.id, values);
        end

        function [values, errors, info] = result(obj)
        %RESULT The last completed estimate, also after an error or an interrupt.
        %   [VALUES, ERRORS, INFO] = integrator.result() is as for latqmc.integrate.
            [values, errors, evaluations, warnings] = latqmc_mex('integrator_result', obj.id);
            info = struct('evaluations', evaluations, 'converged', obj.converged, ...
                          'warnings', warnings);
        end

        function count = shifts_used(obj)
        %SHIFTS_USED The number of shifts that the latest result is the mean of.
            count = latqmc_mex('integrator_shifts_used', obj.id);
        end

        function estimates = shift_estimates(obj)
        %SHIFT_ESTIMATES The independent estimates behind the latest result, a column per shift.
            estimates = latqmc_mex('integrator_shift_estimates', obj.id);
        end
    end
end
