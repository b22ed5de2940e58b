% Runs that stop and go on, and saved integrators.
f = @(x) exp(x(1, :) + x(2, :) .* x(3, :));
integrator = latqmc.Integrator(3);
integrator.set_tolerance(0, 1e-6);
unstarted = integrator.save_memory();
[expected{1:3}] = integrator.run(f);
assert(expected{3}.converged && ~expected{3}.timed_out && isa(unstarted, 'uint8'));

% The time limit and the budget are told apart, and both keep the estimate.
integrator = latqmc.Integrator.load_memory(unstarted);
integrator.set_budget(5000);
[spent, ~, info] = integrator.resume(f);
assert(~info.converged && ~info.timed_out);
before = info.evaluations;
integrator.set_budget(2^26);
integrator.set_time_limit(0);
[late, ~, info] = integrator.resume(f);
assert(~info.converged && info.timed_out && info.evaluations == before + 256);
near(late, spent, 1e-2);
warning('error', 'latqmc:timedOut');
refused('timedOut', 'time limit', @() integrator.resume(f));
refused('timedOut', 'time limit', @() latqmc.integrate(f, 3, 'time_limit', 0));

% An error in the integrand loses nothing that was finished.
refused('mine', 'inside', @() integrator.resume(@(x) fail_on(x)));
[~, ~, info] = integrator.result();
assert(~info.timed_out && info.evaluations == before + 512);
integrator.set_time_limit(1e6);
[found{1:3}] = integrator.resume(f);
assert(isequal(found, expected));

% A loaded run gives weights if the saved one did, and takes values that were due.
integrator.set_point_weights(true);
integrator.start();
[x, weights] = integrator.ask(100);
loaded = latqmc.Integrator.load_memory(integrator.save_memory()');
assert(loaded.has_point_weights() && loaded.dim == 3 && loaded.outputs == 1);
loaded.resume_pull();
loaded.tell(f(x));
integrator.tell(f(x));
[mine{1:2}] = integrator.ask(50);
[theirs{1:2}] = loaded.ask(50);
assert(isequal(mine, theirs) && isequal(size(theirs{2}), [1 50]));
[found{1:3}] = loaded.resume(@(x, weights) f(x) + 0 * weights);
assert(isequal(found, expected));

% Files.
file = tempname();
refused('ioError', '', @() latqmc.Integrator.load(file));
value = latqmc.integrate(f, 3, 'checkpoint', {file, 60});
loaded = latqmc.Integrator.load(file);
assert(~loaded.has_point_weights() && loaded.resume(f) == value);
integrator = latqmc.Integrator.load_memory(unstarted);
integrator.set_checkpoint(fullfile(tempname(), 'state'), 60);
refused('ioError', '', @() integrator.run(f));
integrator.set_checkpoint([]);
integrator.run(f);
integrator.save(file);
loaded = latqmc.Integrator.load(file);
assert(loaded.result() == expected{1});
delete(file);

refused('parseError', 'cut short', @() latqmc.Integrator.load_memory(unstarted(1:99)));
refused('parseError', 'empty', @() latqmc.Integrator.load_memory(uint8([])));
refused('wrongType', 'uint8', @() latqmc.Integrator.load_memory(double(unstarted)));
refused('wrongType', 'dim', @() latqmc.Integrator('3'));
refused('wrongType', 'function handle', @() integrator.resume('f'));
refused('wrongType', 'path, seconds', @() latqmc.integrate(f, 3, 'checkpoint', file));
refused('argumentCount', 'path', @() integrator.set_checkpoint());
refused('argumentCount', 'seconds', @() integrator.set_checkpoint(file));
refused('invalidArgument', 'seconds', @() integrator.set_time_limit(-1));
