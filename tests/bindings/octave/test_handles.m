% Objects are freed once, ids are checked, and `clear all` is safe after threaded work.
lattice = latqmc.Lattice.subgroup(2, 5);
sampler = latqmc.Sampler(lattice);
expected = lattice.points();
stale = lattice.id;
near(latqmc_mex('handles'), 2);
clear lattice
near(latqmc_mex('handles'), 1);
near(sampler.fill(), expected, 0);

newer = latqmc.Lattice.hua(2, 7);
refused('staleHandle', 'deleted', @() latqmc_mex('lattice_points', stale));
refused('staleHandle', '', @() latqmc_mex('lattice_points', intmax('uint64')));
refused('wrongType', 'id', @() latqmc_mex('lattice_points', double(newer.id)));
refused('wrongType', 'not a latqmc.Sampler', @() latqmc_mex('lattice_points', sampler.id));
delete(newer);
refused('staleHandle', 'deleted', @() newer.points());
clear newer sampler
near(latqmc_mex('handles'), 0);

% Neither a constructor nor an integrand that fails leaves an object behind.
refused('invalidArgument', '', @() latqmc.Sphere.subgroup(3, 5));
refused('mine', '', @() latqmc.integrate(@fail_on, 2));
near(latqmc_mex('handles'), 0);

latqmc.set_threads(4);
big = latqmc.Lattice.korobov(64, 2^17, 3);
near(mean(big.points(), 2), repmat(0.5 - 2^-18, 64, 1));
if isfolder('/proc/self/task')
    tasks = dir('/proc/self/task');
    names = cellfun(@(task) fileread(['/proc/self/task/' task '/comm']), {tasks(3:end).name}, ...
                    'UniformOutput', false);
    near(sum(strncmp(names, 'latqmc-', 7)), 3);
end
setappdata(0, 'kept', latqmc_mex('lattice_korobov', 2, 5, 2));
clear all
assert(mislocked('latqmc_mex'));
near(latqmc_mex('lattice_vector', getappdata(0, 'kept')), [1; 2]);
near(latqmc.threads(), 4);
big = latqmc.Lattice.korobov(64, 2^17, 3);
near(size(big.points()), [64, 2^17]);
