% Tuning, transforms with an order, and point weights.
peak = @(x, centre) prod(exp(-((x - centre) / 0.03).^2 / 2) / (0.03 * sqrt(2 * pi)), 1);
f = @(x) peak(x, 0.4);
warning('off', 'latqmc:constant');

% Only integrate tunes unasked, and only if no transform is chosen.
[tuned, ~, with] = latqmc.integrate(f, 3);
[plain, ~, without] = latqmc.integrate(f, 3, 'adaptive', false);
assert(with.converged && abs(tuned - 1) < 2e-4 && with.evaluations < without.evaluations);
near(latqmc.integrate(f, 3, 'transform', 'default', 'lattice', []), tuned, 0);
[chosen, ~, without] = latqmc.integrate(f, 3, 'transform', 'tent');
near(latqmc.integrate(f, 3, 'transform', 'tent', 'adaptive', false), chosen, 0);
[~, ~, with] = latqmc.integrate(f, 3, 'adaptive', true, 'transform', 'tent');
assert(with.evaluations < without.evaluations);
integrator = latqmc.Integrator(3);
near(integrator.run(f), plain, 0);
integrator.set_adaptive(true);
near(integrator.run(f), tuned, 0);
refused('wrongType', 'adaptive', @() latqmc.integrate(f, 3, 'adaptive', 'on'));

% Weights reach the integrand and the pull form, and change no result.
near(latqmc.integrate(@(x, weights) f(x), 3, 'point_weights', true), tuned, 0);
near(latqmc.integrate(@(x, weights) weights, 1, 'point_weights', true, 'box', {0, 3}, ...
                      'lattice', latqmc.Lattice.hua(1, 8), 'transform', 'none'), 9);
integrator.start();
try
    [x, weights] = integrator.ask();
catch failure
end
assert(strcmp(failure.identifier, 'latqmc:invalidArgument'));
integrator.set_point_weights(true);
integrator.start();
near(size(integrator.ask(1)), [3 1]);
[total, counted] = deal(0);
[x, weights] = integrator.ask(1000);
while ~isempty(x)
    total = total + sum(weights .* f(x));
    counted = counted + nnz(weights);
    integrator.tell(f(x));
    [x, weights] = integrator.ask(1000);
end
near(total / counted, tuned, 1e-9);
near(size(weights), [1 0]);

integrator = latqmc.Integrator(2);
assert(strcmp(integrator.transform_used(), 'default'));
for name = {'tent', 'korobov1', 'korobov12', 'sidi1', 'sidi12'}
    integrator.set_transform(name{1});
    near(integrator.run(@(x) prod(x, 1)), 0.25, 1e-4);
    assert(strcmp(integrator.transform_used(), name{1}));
end
for name = {'korobov', 'korobov0', 'korobov257', 'sidi13', 'sidi1x'}
    refused('invalidArgument', 'sidi12', @() integrator.set_transform(name{1}));
end

% A scan reads its tuning and keeps it. Axes and variables count from 1.
scan = latqmc.Integrator(6);
scan.set_adaptive(true);
scan.set_keep_tuning(true);
near(scan.run(@(x) peak(x(2:6, :), 0.7)), 1, 1e-3);
assert(scan.tuning_evaluations() > 0);
edges = scan.map_used(2, 5);
near(edges, [0 0.6798 0.7 0.7202 1], 3e-3);
near(scan.map_used(1, 3), [0 0.5 1], 0.03);
near(scan.run(@(x) peak(x(2:6, :), 0.701)), 1, 1e-3);
assert(scan.tuning_evaluations() == 0 && isequal(scan.map_used(2, 5), edges));
refused('invalidArgument', 'from 1 to 6', @() scan.map_used(0, 5));
refused('invalidArgument', 'from 1 to 6', @() scan.map_used(7, 5));
refused('invalidArgument', '2 edges', @() scan.map_used(1, 1));

wide = latqmc.Integrator(60);
wide.set_adaptive(true);
wide.set_tolerance(0, 0);
wide.set_budget(2^17);
[~, ~, ~] = wide.run(@(x) cos([6 2 1 0.4] * x([38 6 59 21], :)));
order = wide.order_used();
near(order(1:4), [38; 6; 59; 21]);
near(sort(order), (1:60)');
