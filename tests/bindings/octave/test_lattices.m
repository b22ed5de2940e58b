% Lattices against their definitions and the paper's table.
z = [1; 5; 8];
lattice = latqmc.Lattice.from_vector(13, int8(z));
near([lattice.dim, lattice.size], [3, 13]);
near(lattice.vector(), z);
x = mod(z * (0:12), 13) / 13;
near(lattice.points(), x, 0);
near(lattice.points(4, 2), x(:, 5:6), 0);
near(lattice.points(13, 0), zeros(3, 0));
shift = latqmc.random_shift(1, 2, 3);
near(lattice.shifted_points(shift), mod(x + shift, 1));
assert(~isequal(latqmc.random_shift(intmax('uint64'), 0, 1), ...
                latqmc.random_shift(intmax('uint64') - 1, 0, 1)));

d = sum(min(x, 1 - x), 1);
near(lattice.distances(1), d);
near(lattice.distances(1, 2, 3), d(3:5));
near(lattice.distance(1, 7, 3), d(5));
near([lattice.min_distance(1), lattice.packing_radius(1)], min(d(2:end)) * [1, 0.5]);
[distances, multiplicities] = lattice.distinct_distances(1);
near(repelem(distances', multiplicities'), sort(d(2:end)));
square = latqmc.Lattice.korobov(2, 5, 2);
near(square.covering_radius(2, 1e4, 1), sqrt(0.1), 0.01);
[lower, upper] = latqmc.distance_bounds(2, 5, 1);
near([lower, upper], [0.6, 0.6]);

weights = [0.9; 0.5; 0.1];
near(lattice.squared_error(weights), mean(prod(1 + 2 * pi^2 * weights .* (x.^2 - x + 1/6))) - 1);
near(lattice.squared_error(), lattice.squared_error(1 ./ [1 4 9]));
least = min(arrayfun(@(a) squared_error(latqmc.Lattice.korobov(2, 64, a), weights), 1:2:63));
near(squared_error(latqmc.Lattice.cbc(2, 64, weights(1:2)), weights), least);
near(squared_error(latqmc.Lattice.cbc_embedded(2, 64, 64, weights(1:2)), weights), least);

near(min_distance(latqmc.Lattice.subgroup(50, 101), 1), 12.624, 1e-3);
near(min_distance(latqmc.Lattice.hua(50, 101), 1), 10.426, 1e-3);
near(min_distance(latqmc.Lattice.korobov_search(50, 1601, 1), 1), 10.665, 1e-3);
assert(min_distance(latqmc.Lattice.coset_search(50, 1601, 1, 'seed', 3, 'effort', 2), 1) > 10.664);
padded = latqmc.Lattice.subgroup_padded(3, 100);
near([padded.size, latqmc.next_prime(90), latqmc.subgroup_size(50, 1000)], [113, 97, 1201]);
near(vector(latqmc.Lattice.builtin(4, 8)), mod(vector(latqmc.Lattice.builtin(4, 64)), 8));
near(vector(latqmc.Lattice.tailored(4, 8)), mod(vector(latqmc.Lattice.tailored(4, 64)), 8));
near(spectral(latqmc.Lattice.korobov(2, 101, 89)), sqrt(89));
near(shortest_dual_vector(latqmc.Lattice.korobov(2, 101, 89)), [5; -8]);

file = [tempname() ' größe'];
lattice.save(file);
assert(strcmp(fileread(file), lattice.save_memory()));
near(vector(latqmc.Lattice.load(file, 2)), z(1:2));
near(vector(latqmc.Lattice.load_memory(fileread(file))), z);
delete(file);
refused('ioError', file, @() latqmc.Lattice.load(file));
refused('parseError', '', @() latqmc.Lattice.load_memory('no numbers'));

assert(~isempty(regexp(latqmc.version(), '^\d+\.\d+\.\d+$', 'once')));
assert(any(strcmp(latqmc.simd_level(), {'avx512', 'avx2', 'neon', 'baseline'})));
