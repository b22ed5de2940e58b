% After an error or Ctrl-C the checkpoint has all finished work, and the same call goes on with it.
global evaluated
evaluated = 0;
whole = @(x) tiring(x, Inf, []);
[expected{1:3}] = latqmc.integrate(whole, 5, 'RelTol', 1e-7);
total = evaluated;
file = tempname();
job = @(f, varargin) latqmc.integrate(f, 5, 'RelTol', 1e-7, 'checkpoint', {file, 600}, varargin{:});

evaluated = 0;
refused('mine', 'inside', @() job(@(x) tiring(x, total / 2, @fail_on)));
loaded = latqmc.Integrator.load(file);
[~, ~, info] = loaded.result();
assert(evaluated > 0 && info.evaluations == evaluated && ~info.converged);
[found{1:3}] = job(whole);
assert(isequal(found, expected) && evaluated <= total + 24);
loaded = latqmc.Integrator.load(file);
[~, ~, info] = loaded.result();
assert(info.converged);
delete(file);

% An interrupt ends a script, so this one has an Octave of its own.
kept = fopen('requeued.m', 'w');
fprintf(kept, ['global evaluated; evaluated = 0;\n' ...
               'press = @(x) eval(''kill(getpid(), 2); pause(20);'');\n' ...
               'latqmc.integrate(@(x) tiring(x, %d, press), 5, ''RelTol'', 1e-7, ' ...
               '''checkpoint'', {''%s'', 600});\n'], floor(total / 2), file);
fclose(kept);
[~, ~] = system(sprintf('"%s" --norc --no-history --quiet --path "%s" --path "%s" requeued.m 2>&1', ...
                        fullfile(OCTAVE_EXEC_HOME(), 'bin', 'octave-cli'), ...
                        fileparts(which('latqmc_build')), fileparts(which('tiring'))));
loaded = latqmc.Integrator.load(file);
[~, ~, info] = loaded.result();
assert(info.evaluations > 0 && ~info.converged);

% Another job moves that run aside, and says so.
warning('error', 'latqmc:setAside');
refused('setAside', '', @() job(whole, 'seed', 1));
loaded = latqmc.Integrator.load([file '.1']);
assert(loaded.resume(whole) == expected{1});
delete(file, [file '.1']);
