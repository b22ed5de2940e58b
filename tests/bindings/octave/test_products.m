% The sphere and kernel features against explicit matrix products.
sphere = latqmc.Sphere.subgroup(50, latqmc.Sphere.subgroup_size(50, 100));
v = sphere.points();
near([sphere.dim, sphere.size], size(v));
near(sphere.points(3, 2), v(:, 4:5), 0);
near(sphere.coherence(), max(max(abs(v' * v - eye(202)))));
near([sphere.coherence(), sphere.coherence_bound()], [0.1490, sqrt(101) / 25], 1e-4);
near(v(1:25, 1), cos(2 * pi * sphere.index_set() / 101) / 5);
near(sphere.project(v(:, 1:3)), v' * v(:, 1:3));
near(sphere.combine(v'), eye(50) * 101 / 25);
assert(coherence(latqmc.Sphere.search(50, 101, 'effort', 1)) < 0.1491);

x = [1 0 1; 0 1 1];
exact = exp(-(sum(x.^2)' + sum(x.^2) - 2 * (x' * x)) / 8);
near(latqmc.kernel_matrix('gaussian', x, x(:, 2:3), 2), exact(:, 2:3));
near(latqmc.kernel_matrix('arccos0', x(:, 1), x), [1, 0.5, 0.75], 1e-7);
near(latqmc.kernel_matrix('arccos1', x(:, 1), x(:, 2)), 1 / pi);
maps = {latqmc.Features('gaussian', 2, 2048, 2, 1), ...
        latqmc.Features.from_lattice('gaussian', latqmc.Lattice.cbc(2, 1021), 2, 1)};
for k = 1:2
    features = maps{k};
    z = features.transform(x);
    near(size(z), [features.len, 3]);
    near(z' * z, exact, 0.01);
    assert(isa(features.transform(single(x)), 'single'));
    near(features.transform(single(x)), z, 1e-6);
    refused('invalidArgument', 'needs 2', @() features.transform(x'));
    refused('notFinite', '', @() features.transform([1; NaN]));
end
