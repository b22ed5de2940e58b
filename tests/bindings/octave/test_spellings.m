% The spellings of integral and quadgk, whole counts, and errors that name the caller's option.
near(latqmc.integrate(@(x) exp(-x.^2), -Inf, Inf, 'RelTol', 1e-8), sqrt(pi), 1e-7);
near(latqmc.integrate(@sin, pi, 0), -2, 1e-3);
f = @(x) x(1, :) .* exp(x(2, :));
near(latqmc.integrate(f, [0 0], [2; 1]), 2 * expm1(1), 1e-3);

spellings = {{'RelTol', 1e-7}, [1e-10 1e-7]
             {'abstol', 1e-2}, [1e-2 1e-6]
             {'AbsTol', 1e-7, 'RelTol', 0}, [1e-7 0]};
for k = 1:size(spellings, 1)
    [theirs{1:3}] = latqmc.integrate(f, [0 0], [2 1], spellings{k, 1}{:});
    [ours{1:3}] = latqmc.integrate(f, 2, 'box', {[0 0], [2 1]}, 'tolerance', spellings{k, 2});
    assert(isequal(theirs, ours));
end
problem = {[], [0 1 2], 1 + eye(3)};
assert(latqmc.normal_probability(problem{:}, 'RelTol', 1e-5) == ...
       latqmc.normal_probability(problem{:}, 'tolerance', [0 1e-5]));

refused('invalidArgument', 'only one', @() latqmc.integrate(f, 2, 'RelTol', 1, 'tolerance', [0 1]));
refused('invalidArgument', 'limits', @() latqmc.integrate(@sin, 0, 1, 'gaussian', true));
refused('invalidArgument', 'Waypoints', @() latqmc.integrate(@sin, 0, 1, 'Waypoints', 0.5));
refused('invalidArgument', 'RelTol', @() latqmc.integrate(@sin, 0, 1, 'RelTol', -1));
refused('wrongType', 'AbsTol', @() latqmc.integrate(@sin, 0, 1, 'AbsTol', [1 2]));
refused('notConverged', 'budget', @() latqmc.integrate(f, 2, 'budget', 0));
refused('invalidArgument', 'time_limit', @() latqmc.integrate(f, 2, 'time_limit', -1));
refused('invalidArgument', 'budget', @() latqmc.integrate(f, 2, 'budget', 1.5));
assert(latqmc.integrate(f, 2, 'budget', 1e6) == latqmc.integrate(f, 2, 'budget', uint32(1e6)));
