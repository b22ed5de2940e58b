% Wrong types, counts and sizes give identified errors.
lattice = latqmc.Lattice.subgroup(2, 5);
sampler = latqmc.Sampler(lattice);
refused('invalidArgument', '701 and 1201', @() latqmc.Lattice.subgroup(50, 1000));
for bad = {-1, 2.5, NaN, -Inf, int64(-1), int8(-1), single(0.5)}
    refused('invalidArgument', 'dim takes', @() latqmc.Lattice.hua(bad{1}, 5));
    refused('invalidArgument', 'count takes', @() lattice.points(0, bad{1}));
    refused('invalidArgument', 'indices takes', @() sampler.gather(bad{1}));
end
for bad = {'2', {2}, struct(), true, 2i, sparse(2), [2 2], [], @sin, ones(1, 1, 2), lattice}
    refused('wrongType', 'dim must be', @() latqmc.Lattice.hua(bad{1}, 5));
end
refused('wrongType', 'double', @() sampler.set_shift(single([0 0])));
refused('wrongType', 'row or a column', @() sampler.gather(eye(2)));
refused('wrongType', 'text', @() lattice.save(3));
refused('wrongType', 'latqmc.Lattice', @() latqmc.Sampler(sampler));
refused('wrongType', 'latqmc.Lattice', @() latqmc.Features.from_lattice('gaussian', 2, 8));
refused('invalidArgument', 'zero', @() lattice.save(['a' char(0) 'b']));
refused('invalidArgument', 'uniform tent normal', @() latqmc.Sampler(lattice, 'norm'));
refused('invalidArgument', 'upper has 1', @() sampler.set_box([0 0], 1));
refused('invalidArgument', 'weights has 2', @() latqmc.Lattice.cbc(3, 64, [1 1]));
refused('invalidArgument', 'seed effort', @() latqmc.Sphere.search(4, 5, 'sead', 1));
refused('invalidArgument', 'construction', @() latqmc.Lattice(2, 5));
refused('invalidArgument', 'no command', @() latqmc_mex('%s%n'));
refused('argumentCount', 'command', @() latqmc_mex());
refused('argumentCount', 'count is missing', @() lattice.points(3));
refused('argumentCount', 'too many', @() lattice.min_distance(2, 2));

% Huge sizes are refused before anything is allocated.
refused('invalidArgument', 'run past', @() lattice.points(0, 2^50));
refused('invalidArgument', 'run past', @() sampler.fill(intmax('uint64'), 2));
refused('tooLarge', '2^64', @() lattice.points(0, Inf));
refused('tooLarge', '', @() latqmc.Lattice.hua(2^40, 5));
refused('tooLarge', '', @() latqmc.random_shift(0, 0, 2^50));
refused('tooLarge', 'threads', @() latqmc.set_threads(2^32 + 1));
refused('tooLarge', 'addressed', @() points(latqmc.Lattice.korobov(2^14, 2^50, 3)));
refused('outOfMemory', 'by', @() points(latqmc.Lattice.korobov(2^7, 2^50, 3)));
refused('tooLarge', '', @() project(latqmc.Sphere.subgroup(2, latqmc.next_prime(2^50)), [1; 0]));
refused('tooLarge', 'addressed', @() ask(latqmc.Integrator(8), 2^62));
wide = zeros(0, 2^40);
refused('tooLarge', 'addressed', @() latqmc.kernel_matrix('gaussian', wide, wide));
near(lattice.points(1, 1), lattice.vector() / 5);

% Paths are UTF-8.
name = native2unicode(uint8([103 195 188 230 160 188 46 116 120 116]), 'UTF-8');
lattice.save(name);
assert(strcmp(fileread(name), lattice.save_memory()));
near(vector(latqmc.Lattice.load(name)), lattice.vector(), 0);
