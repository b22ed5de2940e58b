% Correlated Gaussians, Brownian paths and probabilities.
sampler = latqmc.Sampler(latqmc.Lattice.cbc(3, 31), 'normal');
sampler.set_random_shift(1);
z = sampler.fill();
halves = @(dim) (eye(dim) + 1) / 2;
sampler.set_covariance([1 2 3], halves(3), 'cholesky');
near(sampler.fill(), [1; 2; 3] + chol(halves(3))' * z);
sampler.set_covariance([], diag([1 9 4]));
near(abs(sampler.fill()), abs([z(3, :); 3 * z(1, :); 2 * z(2, :)]));
tall = [1 2; 3 4; 5 6];
sampler.set_factor([1 0 0], tall);
near(sampler.fill(), [1; 0; 0] + tall * z(1:2, :));
sampler.set_brownian(1:3, 'cholesky');
near(sampler.fill(), cumsum(z));

integrator = latqmc.Integrator(3);
for each = {sampler, integrator}
    target = each{1};
    refused('invalidArgument', 'mean has 2', @() target.set_covariance([0 0], eye(3)));
    refused('invalidArgument', '3 by 2', @() target.set_covariance([], tall));
    refused('wrongType', 'double', @() target.set_covariance([], single(halves(3))));
    refused('invalidArgument', 'factor has 2 rows', @() target.set_factor([], tall'));
    refused('invalidArgument', 'construction', @() target.set_brownian(1:3, 'walk'));
end

f = @(x) x(1, :) .* x(2, :);
integrator.set_factor([], tall);
value = integrator.run(f);
near(value, 11, 1e-2);
near(integrator.log_result(), log(value));
near(latqmc.integrate(f, 2, 'mean', [1 2], 'covariance', halves(2), 'gaussian', true), 2.5, 1e-2);
near(latqmc.integrate(f, 2, 'covariance', halves(2), 'construction', 'cholesky'), 0.5, 1e-2);
near(latqmc.integrate(f, 2, 'brownian', [3 4]), 3, 1e-2);
refused('invalidArgument', 'needs a covariance', @() latqmc.integrate(f, 2, 'mean', [1 2]));
refused('invalidArgument', 'construction', @() latqmc.integrate(f, 2, 'construction', 'bridge'));
refused('invalidArgument', 'only one', ...
        @() latqmc.integrate(f, 2, 'brownian', [3 4], 'box', {[0 0], [1 1]}));

near(latqmc.normal_probability([], [0.4 -0.7], eye(2)), 0.158588238346441);
near(latqmc.normal_probability([], [0 0], eye(2), 'mean', [-0.4 0.7]), 0.158588238346441);
near(latqmc.normal_probability([], [-5 -5], [1 -0.6; -0.6 1]) / 8.92359307283914e-31, 1, 1e-9);
[p, ~, info] = latqmc.normal_probability(40, [], 1);
assert(p == 0 && info.converged && abs(info.log_value + 804.608442) < 1e-5);
near(latqmc.normal_probability([], zeros(1, 5), halves(5)), 1 / 6, 4e-4);
[p, err] = latqmc.normal_probability([], -8 * ones(1, 5), halves(5));
assert(p > 0 && err <= 1e-3 * p);
t = @(varargin) latqmc.student_probability(4, zeros(1, 5), 4 * ones(1, 5), halves(5), ...
                                           'mean', ones(1, 5), varargin{:});
near(t('tolerance', [1e-4 0]), 0.5064, 3e-4);
assert(t('seed', 1) ~= t());
[~, ~, info] = t('tolerance', [0 1e-12], 'budget', 5000);
assert(~info.converged && info.evaluations <= 5000);
[~, ~, info] = t('tolerance', [0 1e-12], 'time_limit', 0);
assert(info.timed_out && ~info.converged);
warning('error', 'latqmc:notConverged');
refused('notConverged', '', @() t('tolerance', [0 1e-12], 'budget', 5000));
refused('invalidArgument', 'no option', @() t('gaussian', true));
refused('argumentCount', 'pairs', @() t('seed'));
refused('invalidArgument', 'location has 1', @() t('mean', 0));
refused('invalidArgument', 'lower has 1', @() latqmc.normal_probability(0, [], eye(2)));
refused('invalidArgument', 'upper has 3', @() latqmc.normal_probability([], 1:3, eye(2)));
refused('invalidArgument', '3 by 2', @() latqmc.normal_probability([], 1:3, tall));
