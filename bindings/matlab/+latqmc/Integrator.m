classdef Integrator < latqmc.Handle
%INTEGRATOR The settings and the latest result of an integration.
%   latqmc.Integrator(DIM, OUTPUTS) integrates over the unit cube. OUTPUTS is 1 if left out.
%   latqmc.Integrator(DIM, OUTPUTS, PRESET) starts from the settings of latqmc.integrate, for
%   'integral', or from those of latqmc.normal_probability, for 'probability'.
%   Settings of one value:
%     set_budget, set_min_evaluations, set_seed, set_confidence, set_time_limit, set_probes,
%     set_shifts, set_adaptive, set_keep_tuning, set_exploration, set_point_weights
%   Other settings:
%     set_tolerance, set_transform, set_cube, set_box, set_gaussian, set_covariance, set_factor,
%     set_brownian, set_lattice, has_point_weights
%   Running:
%     run, or start and then ask and tell in turn, and stop to end early;
%     result, log_result, shifts_used, shift_estimates
%   Probabilities:
%     set_normal_probability, set_student_probability, run_normal_probability,
%     run_student_probability
%   Long runs:
%     set_checkpoint, resume, resume_pull, save, save_memory,
%     latqmc.Integrator.load, latqmc.Integrator.load_memory
%   What the latest run chose:
%     tuning_evaluations, transform_used, order_used, map_used
%
%   See also latqmc.integrate.

    properties (SetAccess = private)
        dim = 0      % The dimension.
        outputs = 0  % The number of values at each point.
    end

    properties (Access = private)
        timed_out = false
        shortfall = ''  % Why the latest run missed its tolerance.
        full_batch      % The most points that ask gives by default.
        time_limit = Inf
        checkpoint_interval = Inf
    end

    properties (Constant, Hidden)
        % Names of options, by `make settings`:
        integral_settings = {'budget', 'min_evaluations', 'seed', 'confidence', 'time_limit', ...
            'probes', 'shifts', 'adaptive', 'keep_tuning', 'exploration', 'point_weights'}
        probability_settings = {'budget', 'min_evaluations', 'seed', 'confidence', 'time_limit', ...
            'shifts'}
        % End of the generated lines.
    end

    methods (Static)
        function obj = load(varargin)
        %LOAD Read the settings and the state of a saved integrator.
        %   INTEGRATOR = latqmc.Integrator.load(PATH). It has no time limit or checkpoint.
            obj = latqmc.Integrator('integrator_load', varargin{:});
        end

        function obj = load_memory(varargin)
        %LOAD_MEMORY Like load, from a file's contents as uint8.
            obj = latqmc.Integrator('integrator_load_memory', varargin{:});
        end
    end

    methods
        function obj = Integrator(varargin)
            if nargin == 0
                return
            end
            call = varargin;
            if ~ischar(call{1}) || ~strncmp(call{1}, 'integrator_load', 15)
                call = [{'integrator_new'}, call];
            end
            [obj.id, obj.dim, obj.outputs, obj.full_batch] = latqmc_mex(call{:});
        end

        function set_tolerance(obj, varargin)
        %SET_TOLERANCE Stop when each error is within either tolerance.
        %   integrator.set_tolerance(ABSOLUTE, RELATIVE); without a preset, 1e-8 and 1e-4 by default.
            latqmc_mex('integrator_set_tolerance', obj.id, varargin{:});
        end

        % Setters, by `make settings`:
        function set_budget(obj, varargin)
        %SET_BUDGET integrator.set_budget(MAX_EVALUATIONS)
        %   The most points at which a run evaluates the integrand; 2^26 by default. Each refinement
        %   doubles the count, so a run can end with almost half of it unused.
            obj.put('budget', varargin{:});
        end

        function set_min_evaluations(obj, varargin)
        %SET_MIN_EVALUATIONS integrator.set_min_evaluations(MIN_EVALUATIONS)
        %   A run goes on until its estimate rests on this many points, even if it meets the
        %   tolerance sooner; 0 by default. Raise it where a narrow peak may hide. The budget has
        %   the last word.
            obj.put('min_evaluations', varargin{:});
        end

        function set_seed(obj, varargin)
        %SET_SEED integrator.set_seed(SEED)
        %   The seed of the random shifts; 0 by default.
            obj.put('seed', varargin{:});
        end

        function set_confidence(obj, varargin)
        %SET_CONFIDENCE integrator.set_confidence(CONFIDENCE)
        %   The probability, strictly between 0 and 1, with which a reported error is meant to cover
        %   the true one; 0.99 by default.
            obj.put('confidence', varargin{:});
        end

        function set_time_limit(obj, varargin)
        %SET_TIME_LIMIT integrator.set_time_limit(SECONDS)
        %   Ends each run or resumption soon after SECONDS, but not before it has finished a block
        %   of points; infinity by default. In the pull form the time counts from the start or the
        %   resumption.
            obj.put('time_limit', varargin{:});
        end

        function set_probes(obj, varargin)
        %SET_PROBES integrator.set_probes(ENABLED)
        %   If ENABLED is true, as it is by default, a run probes for jumps, peaks, thin layers and
        %   divergence before it claims an error. The probes, usually a few hundred, count against
        %   the budget, and are the only points that are not evenly distributed. There are none on
        %   the caller's own lattice, or without tuning when both tolerances are 0.
            obj.put('probes', varargin{:});
        end

        function set_shifts(obj, varargin)
        %SET_SHIFTS integrator.set_shifts(SHIFTS)
        %   The number of random shifts; 16 by default. With one, the error is infinite. Limits:
        %   2^16, and shifts * max(dim, outputs) <= 2^28.
            obj.put('shifts', varargin{:});
        end

        function set_adaptive(obj, varargin)
        %SET_ADAPTIVE integrator.set_adaptive(ENABLED)
        %   If ENABLED is true, a run that has far to go first spends part of its budget on choosing
        %   a transform, a map on each axis and an order of the variables. Its points are then not
        %   evenly distributed. The estimate stays unbiased, and its error is checked as usual. A
        %   transform or a number of shifts that was set is kept, and there is no tuning on the
        %   caller's own lattice. Off by default, except under the preset for integrals.
            obj.put('adaptive', varargin{:});
        end

        function set_keep_tuning(obj, varargin)
        %SET_KEEP_TUNING integrator.set_keep_tuning(ENABLED)
        %   If ENABLED is true, an adaptive run takes over what the latest one chose by tuning, and
        %   tunes only if there is no such choice. That suits a scan over similar integrands; turn
        %   it off for a run when their peaks have moved.
            obj.put('keep_tuning', varargin{:});
        end

        function set_exploration(obj, varargin)
        %SET_EXPLORATION integrator.set_exploration(POINTS)
        %   The evenly spread points that an adaptive run looks at, and that must agree with its
        %   answer; 4096 by default. More find narrower peaks, and with 0 it takes only what its
        %   error needs. The least number of evaluations raises it, and it takes at most half of the
        %   budget.
            obj.put('exploration', varargin{:});
        end

        function set_point_weights(obj, varargin)
        %SET_POINT_WEIGHTS integrator.set_point_weights(ENABLED)
        %   If ENABLED is true, the points come with weights. The sum of weight times value, over
        %   the number of weights that are not 0, estimates the integral, and the same sum over a
        %   bin of a histogram estimates that bin. Probes and points for tuning have the weight 0.
            obj.put('point_weights', varargin{:});
        end

        % End of the generated lines.

        function set_transform(obj, varargin)
        %SET_TRANSFORM Set the periodising transform: 'default', 'none', 'tent' or 'smooth'.
        %   Korobov's are 'korobov1' to 'korobov12', and Sidi's 'sidi1' to 'sidi12'.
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

        function set_covariance(obj, varargin)
        %SET_COVARIANCE Take the expectation over a Gaussian with a mean and a covariance.
        %   integrator.set_covariance(MEAN, COVARIANCE, CONSTRUCTION), where a MEAN of [] is 0, and
        %   CONSTRUCTION is 'principal_components' (the default) or 'cholesky'.
            latqmc_mex('integrator_set_covariance', obj.id, varargin{:});
        end

        function set_factor(obj, varargin)
        %SET_FACTOR Take the expectation over MEAN + FACTOR * Z, for independent normal draws Z.
        %   integrator.set_factor(MEAN, FACTOR), where FACTOR has DIM rows and at most DIM columns.
            latqmc_mex('integrator_set_factor', obj.id, varargin{:});
        end

        function set_brownian(obj, varargin)
        %SET_BROWNIAN Take the expectation over standard Brownian paths.
        %   integrator.set_brownian(TIMES, CONSTRUCTION) takes DIM times that increase, from 0 or
        %   later. CONSTRUCTION is 'principal_components', 'cholesky' or 'bridge'. If it is left
        %   out, the number of times decides.
            latqmc_mex('integrator_set_brownian', obj.id, varargin{:});
        end

        function set_lattice(obj, lattice)
        %SET_LATTICE Run this lattice once under each shift, or with [] restore the default.
            id = {};
            if ~(isnumeric(lattice) && isempty(lattice))
                id = {latqmc.Handle.lattice_id(lattice)};
            end
            latqmc_mex('integrator_set_lattice', obj.id, id{:});
        end

        function enabled = has_point_weights(obj)
        %HAS_POINT_WEIGHTS Whether points come with weights, as set or as loaded.
        %   If so, run calls F(X, WEIGHTS) with a row of them, and ask returns [X, WEIGHTS].
            enabled = latqmc_mex('integrator_has_point_weights', obj.id);
        end

        function set_checkpoint(obj, varargin)
        %SET_CHECKPOINT Save during a run, and whenever it stops.
        %   integrator.set_checkpoint(PATH, SECONDS) saves about every SECONDS, and
        %   integrator.set_checkpoint([]) turns that off. A run that finds its own unfinished work
        %   in the file goes on with it.
            if nargin == 1
                error('latqmc:argumentCount', 'the argument path is missing');
            elseif nargin <= 3 && isnumeric(varargin{1}) && isempty(varargin{1})
                latqmc_mex('integrator_set_checkpoint', obj.id);
                obj.checkpoint_interval = Inf;
            else
                latqmc_mex('integrator_set_checkpoint', obj.id, varargin{:});
                obj.checkpoint_interval = double(varargin{2});
            end
        end

        function save(obj, varargin)
        %SAVE Write the settings, the result and all that resume needs.
        %   integrator.save(PATH) leaves out the time limit and the checkpoint setting.
            latqmc_mex('integrator_save', obj.id, varargin{:});
        end

        function bytes = save_memory(obj, varargin)
        %SAVE_MEMORY What save would write, as a row of uint8.
            bytes = latqmc_mex('integrator_save_memory', obj.id, varargin{:});
        end

        function [values, errors, info] = run(obj, varargin)
        %RUN Integrate a vectorised function, or find a probability.
        %   [VALUES, ERRORS, INFO] = integrator.run(F) is as for latqmc.integrate.
        %   [P, ERR, INFO] = integrator.run() is as for latqmc.normal_probability, with the
        %   probability that was set or loaded. A run with F discards that.
            [values, errors, info] = obj.go('run', nargout < 3, varargin{:});
        end

        function [values, errors, info] = resume(obj, varargin)
        %RESUME Like run, but go on from where the latest run stopped.
        %   That may be the time limit, the budget, the tolerance, an error or an interrupt. In
        %   between, the tolerance, the budget, the time limit and the checkpoint may change. After
        %   any other setter, or with no run to go on with, it starts afresh.
            [values, errors, info] = obj.go('resume', nargout < 3, varargin{:});
        end

        function set_normal_probability(obj, varargin)
        %SET_NORMAL_PROBABILITY Set a probability, for run and resume with no integrand.
        %   integrator.set_normal_probability(LOWER, UPPER, MEAN, COVARIANCE). In the tails, set the
        %   absolute tolerance to 0, as the preset 'probability' does.
            latqmc_mex('integrator_set_normal_probability', obj.id, varargin{:});
        end

        function set_student_probability(obj, varargin)
        %SET_STUDENT_PROBABILITY Like set_normal_probability, for Student's t.
        %   integrator.set_student_probability(FREEDOM, LOWER, UPPER, LOCATION, SCALE)
            latqmc_mex('integrator_set_student_probability', obj.id, varargin{:});
        end

        function [p, err, info] = run_normal_probability(obj, varargin)
        %RUN_NORMAL_PROBABILITY set_normal_probability, and then run.
        %   [P, ERR, INFO] = integrator.run_normal_probability(LOWER, UPPER, MEAN, COVARIANCE)
            [p, err, info] = obj.probability('run_normal_probability', varargin, nargout < 3);
        end

        function [p, err, info] = run_student_probability(obj, varargin)
        %RUN_STUDENT_PROBABILITY set_student_probability, and then run.
        %   [P, ERR, INFO] = integrator.run_student_probability(FREEDOM, LOWER, UPPER, LOCATION, SCALE)
            [p, err, info] = obj.probability('run_student_probability', varargin, nargout < 3);
        end

        function start(obj)
        %START Begin a run in the pull form.
            latqmc_mex('integrator_start', obj.id);
            obj.timed_out = false;
        end

        function resume_pull(obj)
        %RESUME_PULL Like start, but go on as resume does.
            latqmc_mex('integrator_resume_pull', obj.id);
            obj.timed_out = false;
        end

        function stop(obj)
        %STOP End a run in the pull form early, and write its checkpoint.
        %   It does nothing if no run is under way.
            latqmc_mex('integrator_stop', obj.id);
        end

        function [x, weights] = ask(obj, varargin)
        %ASK The next points as columns, or none once the run has ended.
        %   X = integrator.ask(MAX_COUNT) limits their number.
        %   [X, WEIGHTS] = integrator.ask(...) needs set_point_weights(true) before start.
            if nargout > 1 && ~obj.has_point_weights()
                error('latqmc:invalidArgument', 'call set_point_weights(true) before start');
            end
            [x, obj.shortfall, obj.timed_out, weights] = ...
                latqmc_mex('integrator_ask', obj.id, varargin{:});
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
            [values, errors, evaluations, warnings, converged] = ...
                latqmc_mex('integrator_result', obj.id);
            info = struct('evaluations', evaluations, 'converged', converged, ...
                          'warnings', warnings, 'timed_out', obj.timed_out);
        end

        function [values, errors] = log_result(obj)
        %LOG_RESULT The natural logarithm of each value of the latest result, and its error.
            [values, errors] = latqmc_mex('integrator_log_result', obj.id);
        end

        function count = shifts_used(obj)
        %SHIFTS_USED The number of shifts that the latest result is the mean of.
            count = latqmc_mex('integrator_shifts_used', obj.id);
        end

        function estimates = shift_estimates(obj)
        %SHIFT_ESTIMATES The independent estimates behind the latest result, a column per shift.
            estimates = latqmc_mex('integrator_shift_estimates', obj.id);
        end

        function count = tuning_evaluations(obj)
        %TUNING_EVALUATIONS How many of the latest run's evaluations went into tuning.
            count = latqmc_mex('integrator_tuning_evaluations', obj.id);
        end

        function name = transform_used(obj)
        %TRANSFORM_USED The latest run's transform, as set_transform takes it.
            name = latqmc_mex('integrator_transform_used', obj.id);
        end

        function variables = order_used(obj)
        %ORDER_USED The variables, counted from 1, as the latest run ranked them.
        %   The most important comes first, unless their own order was nearly as good.
            variables = latqmc_mex('integrator_order_used', obj.id);
        end

        function edges = map_used(obj, varargin)
        %MAP_USED The latest run's map of one axis, counted from 1.
        %   EDGES = integrator.map_used(AXIS, COUNT) is a row of COUNT edges, at least 2, that cut
        %   the unit interval into parts with equal shares of the points.
            edges = latqmc_mex('integrator_map_used', obj.id, varargin{:});
        end
    end

    methods (Hidden)
        function take_option(obj, name, value, settings)
        %TAKE_OPTION Apply an option of a one-call form, whose options of one value are SETTINGS.
            if ~ischar(name) && ~isa(name, 'string')
                error('latqmc:wrongType', 'the name of an option must be text, not %s', class(name));
            end
            switch char(name)
                case 'tolerance'
                    if ~isnumeric(value) || numel(value) ~= 2
                        error('latqmc:wrongType', 'tolerance must be [absolute relative]');
                    end
                    obj.set_tolerance(value(1), value(2));
                case 'checkpoint'
                    if ~iscell(value) || numel(value) ~= 2
                        error('latqmc:wrongType', 'checkpoint must be {path, seconds}');
                    end
                    obj.set_checkpoint(value{:});
                case settings
                    naming(char(name), @() feval(['set_' char(name)], obj, value));
                otherwise
                    error('latqmc:invalidArgument', 'there is no option ''%s''', char(name));
            end
        end

        function options = take_tolerances(obj, options, tolerance)
        %TAKE_TOLERANCES Apply 'AbsTol' and 'RelTol', with TOLERANCE for one that is left out.
        %   It returns the other options.
            spellings = {'AbsTol', 'RelTol'};
            taken = false(size(options));
            for k = 1:2:numel(options)
                is = cellfun(@(name) isequal(strcmpi(options{k}, name), true), spellings);
                if any(is)
                    value = options{k + 1};
                    if ~isnumeric(value) || ~isscalar(value)
                        error('latqmc:wrongType', '%s must be one number', spellings{is});
                    end
                    tolerance(is) = value;
                    naming(spellings{is}, @() obj.set_tolerance(tolerance(1), tolerance(2)));
                    taken(k:k + 1) = true;
                end
            end
            options = options(~taken);
            if any(taken) && any(cellfun(@(name) isequal(name, 'tolerance'), options(1:2:end)))
                error('latqmc:invalidArgument', 'give only one of tolerance and AbsTol or RelTol');
            end
        end

        function center = take_probability_options(obj, options)
        %TAKE_PROBABILITY_OPTIONS Apply the options of latqmc.normal_probability; return the mean.
            center = [];
            options = obj.take_tolerances(options, [0 1e-3]);
            for k = 1:2:numel(options)
                if isequal(options{k}, 'mean')
                    center = options{k + 1};
                else
                    obj.take_option(options{k}, options{k + 1}, obj.probability_settings);
                end
            end
        end
    end

    methods (Access = private)
        function put(obj, name, varargin)
        %PUT Make the call for a setter of one value.
            latqmc_mex(['integrator_set_' name], obj.id, varargin{:});
            if strcmp(name, 'time_limit')
                obj.time_limit = double(varargin{1});
            end
        end

        function [values, errors, info] = go(obj, command, warn_of_shortfall, f)
        %GO Run or resume, with an integrand or without one.
            if nargin < 4
                [values, errors, info] = obj.probability(command, {}, warn_of_shortfall);
                return
            elseif ~isa(f, 'function_handle')
                error('latqmc:wrongType', 'the integrand must be a function handle');
            elseif strcmp(command, 'resume')
                obj.resume_pull();
            else
                obj.start();
            end
            [values, errors, info] = obj.drive(f, warn_of_shortfall);
        end

        function [p, err, info] = probability(obj, command, given, warn_of_shortfall)
        %PROBABILITY Let the library run or resume its probability.
            obj.timed_out = false;
            [obj.shortfall, obj.timed_out] = latqmc_mex(['integrator_' command], obj.id, given{:});
            [p, err, info] = obj.report(warn_of_shortfall);
            [info.log_value, info.log_error] = obj.log_result();
        end

        function [values, errors, info] = drive(obj, f, warn_of_shortfall)
        %DRIVE Ask and tell until the run ends.
        %   The library sees the clock only between batches, so a run that watches it fits them to
        %   the integrand's speed.
            % Unlike a catch block, this also runs after Ctrl-C.
            id = obj.id;
            keep_work = onCleanup(@() latqmc_mex('integrator_stop', id));
            batch_seconds = min(obj.time_limit, obj.checkpoint_interval) / 16;
            least = obj.full_batch;
            if isfinite(batch_seconds)
                least = min(least, 256);
            end
            batch = cell(1, 1 + obj.has_point_weights());
            [batch{:}] = obj.ask(least);
            while ~isempty(batch{1})
                count = size(batch{1}, 2);
                began = tic();
                y = f(batch{:});
                fitting = floor(count * batch_seconds / toc(began));
                if ~isequal(size(y), [obj.outputs, count])
                    error('latqmc:invalidArgument', ...
                          'the integrand returned size %s, not %s: each point is a column', ...
                          mat2str(size(y)), mat2str([obj.outputs, count]));
                end
                obj.tell(y);
                [batch{:}] = obj.ask(min(max(fitting, least), obj.full_batch));
            end
            [values, errors, info] = obj.report(warn_of_shortfall);
        end

        function [values, errors, info] = report(obj, warn_of_shortfall)
        %REPORT The result of a run that has just ended, with its warnings raised.
            [values, errors, info] = obj.result();
            bits = 2 .^ (0:31);
            for bit = bits(bitand(info.warnings, bits) ~= 0)
                [message, identifier] = latqmc_mex('warning_text', bit);
                warning(identifier, '%s', message);
            end
            if warn_of_shortfall && info.timed_out
                warning('latqmc:timedOut', '%s', obj.shortfall);
            elseif warn_of_shortfall && ~info.converged
                warning('latqmc:notConverged', '%s', obj.shortfall);
            end
        end
    end
end

function naming(option, set)
% Calls SET, and names the caller's option if the library refuses it under another name.
    try
        set();
    catch failure
        if isempty(strfind(failure.message, option))
            error(failure.identifier, '%s: %s', option, failure.message);
        end
        rethrow(failure);
    end
end
