% Samplers against the lattice's own points.
lattice = latqmc.Lattice.from_vector(8, [1 3]);
x = mod(lattice.points() + latqmc.random_shift(4, 5, 2), 1);
sampler = latqmc.Sampler(lattice);
sampler.set_random_shift(4, 5);
near(sampler.fill(), x);
near(sampler.gather([7 0 7]), x(:, [8 1 8]));
near(sampler.gather([]), zeros(2, 0));
assert(isa(sampler.fill('single'), 'single') && isa(sampler.gather(1, 'single'), 'single'));
near(sampler.fill(2, 3, 'single'), x(:, 3:5), 1e-6);
near(sampler.gather(1, 'single'), x(:, 2), 1e-6);
sampler.set_layout('coordinate_major');
near(sampler.fill(), x');
sampler.set_shift([0 0]);
sampler.set_box([0 8], [8 16]);
sampler.set_order('radical_inverse');
near(sampler.fill(1, 3), [4 12; 2 14; 6 10]);

tent = latqmc.Sampler(lattice, 'tent');
near(tent.fill(), 1 - abs(2 * lattice.points() - 1));
normal = latqmc.Sampler(lattice, 'normal');
normal.set_random_shift(4, 5);
quantiles = sqrt(2) * erfinv(2 * x - 1);
near(normal.fill(), quantiles);
normal.set_brownian([1 4]);
paths = normal.fill();
near(paths(2, :), 2 * quantiles(1, :));
