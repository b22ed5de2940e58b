% Limits of every kind, warnings, and the settings and estimates that go with them.
names = {'constant', 'fewPoints', 'growing', 'jump', 'boundary'};
for k = 1:5
    [message, identifier] = latqmc_mex('warning_text', 2^(k - 1) + 32);
    assert(strcmp(identifier, ['latqmc:' names{k}]));
    assert(~isempty(message) && strcmp(message, latqmc.warning_text(2^(k - 1))));
    warning('error', identifier);
end
assert(isempty(latqmc.warning_text(0)));

bell = @(x) exp(-x.^2);
near(latqmc.integrate(bell, 1, 'box', {-Inf, Inf}), sqrt(pi), 1e-3);
near(latqmc.integrate(bell, 1, 'box', {Inf, 0}), -sqrt(pi) / 2, 1e-3);
near(latqmc.integrate(bell, 1, 'box', {1, 0}), -sqrt(pi) / 2 * erf(1), 1e-3);
[value, ~, info] = latqmc.integrate(@fail_on, 1, 'box', {2, 2});
assert(value == 0 && info.converged && info.evaluations == 0);
refused('invalidArgument', '', @() latqmc.integrate(bell, 1, 'box', {0, NaN}));

[~, ~, plain] = latqmc.integrate(bell, 1, 'probes', true);
assert(plain.warnings == 0 && plain.evaluations < 1e5);
[value, ~, info] = latqmc.integrate(bell, 1, 'min_evaluations', 1e5);
assert(info.evaluations >= 1e5);
near(value, sqrt(pi) / 2 * erf(1), 1e-6);
[~, ~, info] = latqmc.integrate(bell, 1, 'probes', false);
assert(any(plain.evaluations - info.evaluations == 1:512));
for bad = {2, 'no', [true true], NaN}
    refused('wrongType', 'true or false', @() latqmc.integrate(bell, 1, 'probes', bad{1}));
end
refused('invalidArgument', 'min_evaluations', @() latqmc.integrate(bell, 1, 'min_evaluations', -1));

% Each bit raises its warning, also when info is asked for.
flat = @(x) 3 * ones(size(x));
refused('constant', 'same value', @() latqmc.integrate(flat, 1));
cut = @(x) x < 0.0625001;  % Every shift gives the same estimate.
refused('jump', 'jumps', @() latqmc.integrate(cut, 1, 'tolerance', [1e-12 0], 'budget', 5e4));
warning('on', 'latqmc:constant');
lastwarn('');
evalc('[value, ~, info] = latqmc.integrate(flat, 1);');
[~, identifier] = lastwarn();
assert(strcmp(identifier, 'latqmc:constant') && info.warnings == 1 && info.evaluations >= 2^20);
near(value, 3);

integrator = latqmc.Integrator(1, 2);
refused('invalidArgument', 'no result yet', @() integrator.shift_estimates());
integrator.set_shifts(5);
values = integrator.run(@(x) [x; x.^2]);
assert(integrator.shifts_used() == 5);
near(integrator.shift_estimates(), repmat([1 / 2; 1 / 3], 1, 5), 1e-3);
near(mean(integrator.shift_estimates(), 2), values);
