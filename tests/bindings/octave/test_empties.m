% Constructors with no arguments give empty objects, and [] is a default or an error with a name.
uses = {'Lattice', @points; 'Sampler', @fill; 'Sphere', @points; 'Integrator', @start
        'Features', @(f) f.transform(1); 'Merit', @(m) m.set_smoothness(2)};
for k = 1:size(uses, 1)
    blank = feval(['latqmc.' uses{k, 1}]);
    near(blank.dim, 0);
    refused('staleHandle', [uses{k, 1} ' is empty'], @() uses{k, 2}(blank));
end
refused('staleHandle', 'Lattice is empty', @() latqmc.Sampler(latqmc.Lattice()));
near(latqmc_mex('handles'), 0);

lattice = latqmc.Lattice.subgroup(2, 5);
uniform = latqmc.Sampler(lattice);
normal = latqmc.Sampler(lattice, 'normal');
sphere = latqmc.Sphere.subgroup(2, 5);
features = latqmc.Features('gaussian', 2, 16);
merit = latqmc.Merit(2);
job = latqmc.Integrator(2);
v = [0.25 0.5];
f = @(x) x(1, :);

% A function, a method with its object, or a class; valid arguments; and the name that the error
% for each must have, where - stands for a default.
calls = {
    'random_shift', {1, 1, 2}, 'seed replicate dim'
    'next_prime', {4}, 'at_least'
    'subgroup_size', {2, 4}, 'dim at_least'
    'distance_bounds', {2, 5, 2}, 'dim n p'
    'set_threads', {1}, 'threads'
    'warning_text', {1}, 'warnings'
    'weights_from_bounds', {v, 1, 0.6}, 'bounds - -'
    'kernel_matrix', {'gaussian', v', v', 1}, 'kernel x y -'
    'normal_probability', {v, v + 1, eye(2), 'mean', v, 'seed', 1}, '- - covariance option - option seed'
    'student_probability', {3, v, v + 1, eye(2)}, 'freedom - - scale'
    'integrate', {f, 2, 'outputs', 1, 'time_limit', 9}, 'integrand dim option - option time_limit'
    'integrate', {f, 2, 'box', {v, v + 1}, 'tolerance', [1 1]}, 'integrand dim option box option tolerance'
    'integrate', {f, 2, 'brownian', v, 'construction', 'bridge'}, 'integrand dim option times option -'
    'Lattice.subgroup', {2, 5}, 'dim n'
    'Lattice.from_vector', {5, [1 2]}, 'n z'
    'Lattice.korobov', {2, 5, 2}, 'dim n multiplier'
    'Lattice.coset_search', {2, 5, 2, 'seed', 1, 'effort', 1}, 'dim n p option - option -'
    'Lattice.cbc', {2, 8, v}, 'dim n -'
    'Lattice.cbc_embedded', {2, 4, 8, v}, 'dim min_n n -'
    'Lattice.cbc_merit', {merit, 5, 5, lattice}, 'Merit - n -'
    'Lattice.load_memory', {lattice.save_memory(), 2, 5}, 'text - -'
    'Lattice.load', {'x'}, 'path'
    'Integrator.load_memory', {job.save_memory()}, 'bytes'
    'Integrator', {2, 1}, 'dim -'
    'Sampler', {lattice, 'tent'}, 'Lattice -'
    'Merit', {2, v}, 'dim -'
    'Features', {'gaussian', 2, 16, 1, 1}, 'kernel dim max_features - -'
    'Features.from_lattice', {'gaussian', lattice, 1, 1}, 'kernel Lattice - -'
    {lattice, 'shifted_points'}, {v, 1, 2}, 'shift - -'
    {lattice, 'distances'}, {2, 1, 2}, 'p - -'
    {lattice, 'distance'}, {2, 1, 2}, 'p i j'
    {lattice, 'covering_radius'}, {2, 4, 1}, 'p probes -'
    {lattice, 'squared_error'}, {v}, '-'
    {uniform, 'set_shift'}, {v}, 'shift'
    {uniform, 'set_random_shift'}, {1, 1}, 'seed -'
    {uniform, 'set_box'}, {v, v + 1}, 'lower upper'
    {uniform, 'set_order'}, {'linear'}, 'order'
    {uniform, 'set_layout'}, {'point_major'}, 'layout'
    {uniform, 'fill'}, {1, 2, 'single'}, '- - -'
    {uniform, 'gather'}, {[1 2], 'single'}, '- -'
    {normal, 'set_covariance'}, {v, eye(2), 'cholesky'}, '- covariance -'
    {normal, 'set_factor'}, {v, eye(2)}, '- factor'
    {normal, 'set_brownian'}, {v, 'bridge'}, 'times -'
    {sphere, 'points'}, {1, 2}, '- -'
    {sphere, 'project'}, {v'}, 'x'
    {sphere, 'combine'}, {ones(10, 1)}, 'y'
    {features, 'transform'}, {v'}, 'x'
    {merit, 'set_orders'}, {v}, '-'
    {merit, 'evaluate'}, {lattice}, 'Lattice'
    {job, 'set_tolerance'}, {1, 1}, 'absolute relative'
    {job, 'set_box'}, {v, v + 1}, 'lower upper'
    {job, 'set_transform'}, {'tent'}, 'transform'
    {job, 'set_probes'}, {true}, 'probes'
    {job, 'set_checkpoint'}, {'x', 1}, '- seconds'
    {job, 'map_used'}, {1, 2}, 'axis count'
    {job, 'tell'}, {1}, 'values'
};
for k = 1:size(calls, 1)
    [callee, valid, names] = calls{k, :};
    names = strsplit(names);
    for j = 1:numel(valid)
        given = valid;
        given{j} = [];
        message = '-';
        try
            if ischar(callee)
                eval(['latqmc.' callee '(given{:});']);
            else
                feval(callee{2}, callee{1}, given{:});
            end
        catch failure
            message = failure.message;
            assert(strncmp(failure.identifier, 'latqmc:', 7) && ...
                   ~strcmp(failure.identifier, 'latqmc:nullPointer'), 'row %d: %s', k, message);
        end
        assert(any(strcmp(names{j}, regexp(message, '^-$|\w+', 'match'))), ...
               'row %d, argument %d: expected %s, not %s', k, j, names{j}, message);
    end
end

every = lattice.points();
near(lattice.points([], []), every, 0);
near(lattice.points(2, []), every(:, 3:end), 0);
near(lattice.points([], 2), every(:, 1:2), 0);
refused('invalidArgument', 'run past', @() lattice.points(6, []));
near(size(uniform.gather([])), [2 0]);
near(size(features.transform(zeros(2, 0))), [features.len 0]);
