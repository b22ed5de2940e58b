% Integrals with closed forms, and integrands that go wrong.
f = @(x) exp(sum(x, 1));
exact = (exp(1) - 1)^3;
[value, estimate, info] = latqmc.integrate(f, 3);
assert(info.converged && estimate < 1e-4 * exact);
near(value, exact, 1e-3);
near(latqmc.integrate(@(x) sum(x, 1) < 1, 2, 'tolerance', [1e-3 0]), 0.5, 1e-2);
moments = @(x) [x(1, :); x(2, :).^2];
options = {'outputs', 2, 'tolerance', [1e-3 0]};
near(latqmc.integrate(moments, 2, options{:}, 'gaussian', true), [0; 1], 1e-2);
near(latqmc.integrate(moments, 2, options{:}, 'box', {[0 0], [2 3]}, 'transform', 'smooth'), ...
     [6; 18], 1e-2);
fixed = {'lattice', latqmc.Lattice.cbc(3, 101), 'shifts', 5};
[first, wide, info] = latqmc.integrate(f, 3, fixed{:});
[~, narrow] = latqmc.integrate(f, 3, fixed{:}, 'confidence', 0.5);
assert(info.evaluations == 505 && narrow < wide);
assert(latqmc.integrate(f, 3, fixed{:}, 'seed', 9) ~= first);

% The pull form gives the same bits in blocks of any size.
integrator = latqmc.Integrator(3);
integrator.set_gaussian();
integrator.set_cube();
integrator.set_lattice(fixed{2});
integrator.set_lattice([]);
integrator.start();
x = integrator.ask(100);
near(size(x), [3 100]);
while ~isempty(x)
    integrator.tell(f(x));
    x = integrator.ask(100);
end
pulled = integrator.result();
near(pulled, exact, 1e-3);
near(pulled, integrator.run(f), 0);

% A spent budget keeps the estimate, and warns only a caller who cannot see that.
integrator.set_tolerance(0, 1e-15);
integrator.set_budget(2e4);
warning('error', 'latqmc:notConverged');
[value, ~, info] = integrator.run(f);
assert(~info.converged && info.evaluations <= 2e4);
near(value, exact, 1e-2);
refused('notConverged', 'budget', @() integrator.run(f));
warning('on', 'latqmc:notConverged');
evalc('warned = integrator.run(f);');
near(warned, value, 0);

% An error inside the integrand arrives unchanged, and the integrator still works.
refused('mine', 'inside', @() integrator.run(@(x) fail_on(x)));
refused('notFinite', '', @() integrator.run(@(x) NaN(1, size(x, 2))));
refused('invalidArgument', 'each point is a column', @() integrator.run(@(x) sum(x, 2)));
refused('wrongType', 'real', @() integrator.run(@(x) 1i * f(x)));
refused('wrongType', 'cell', @() integrator.run(@(x) num2cell(f(x))));
refused('wrongType', 'function handle', @() integrator.run('f'));
[again, ~, ~] = integrator.run(f);
near(again, value, 0);
refused('invalidArgument', 'no option', @() latqmc.integrate(f, 3, 'tol', 1));
refused('wrongType', 'absolute', @() latqmc.integrate(f, 3, 'tolerance', 1));
refused('argumentCount', 'pairs', @() latqmc.integrate(f, 3, 'seed'));

% An integrand may integrate.
inner = @(t) latqmc.integrate(@(x) t + x, 1, 'lattice', latqmc.Lattice.hua(1, 8), 'shifts', 2);
near(latqmc.integrate(@(x) arrayfun(inner, x), 1, 'lattice', latqmc.Lattice.hua(1, 8)), 1, 1e-9);
