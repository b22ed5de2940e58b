% The one call has the bits of a C program on the same library.
[status, linked] = system(['ldd "' which('latqmc_mex') '"']);
library = regexp(linked, 'liblatqmc\S* => ([^\n]*) \(', 'tokens', 'once');
assert(status == 0 && ~isempty(library), linked);
script = fullfile(fileparts(which('refused')), '..', 'reference', 'run.sh');
[status, from_c] = system(['"' script '" "' library{1} '"']);
assert(status == 0, from_c);

peak = @(x) 1 ./ (0.01 + x(1, :) + x(2, :) + x(3, :));
zero = @(x) x(1, :) ./ (1 + x(2, :)) - x(2, :) ./ (1 + x(3, :));
tiny = @(x) 8e-12 * x(1, :) .* x(2, :) .* x(3, :);
[low, high, matrix] = deal([0 0 1], [1 2 3], 1 + eye(3));
many = {'tolerance', [1e-30 0], 'budget', 30000, 'seed', 7, 'confidence', 0.9, 'shifts', 8};
cases = struct();
cases.peak = @() latqmc.integrate(peak, 3);
cases.zero = @() latqmc.integrate(zero, 3);
cases.tiny = @() latqmc.integrate(tiny, 3);
cases.relative = @() latqmc.integrate(zero, 3, 'tolerance', [0 1e-6]);
cases.options = @() latqmc.integrate(peak, 3, 'box', {low, high}, 'probes', false, many{:});
cases.transform = @() latqmc.integrate(peak, 3, 'transform', 'tent');
cases.untuned = @() latqmc.integrate(tiny, 3, 'adaptive', false, 'min_evaluations', 1e5);
cases.normal = @() latqmc.normal_probability(low, high, matrix);
cases.student = @() latqmc.student_probability(4, [], high, matrix);
cases.student_options = ...
    @() latqmc.student_probability(4, low, high, matrix, 'mean', [0.5 0 1], many{:});
rows_from_c = strsplit(strtrim(from_c), "\n");
assert(numel(rows_from_c) == numel(fieldnames(cases)));
for row = rows_from_c
    [name, numbers] = strtok(row{1});
    [value, err, info] = cases.(name)();
    assert(isequal([value; err; info.evaluations; info.converged], sscanf(numbers, '%f')), name);
end

% A probability stops, is saved and goes on.
student = @(varargin) latqmc.student_probability(4, low, high, matrix, 'tolerance', [0 1e-5], varargin{:});
[whole, resumed] = deal(cell(1, 3));
[whole{:}] = student();
[~, ~, info] = student('time_limit', 0, 'checkpoint', {'probability.latqmc', 600});
assert(info.timed_out);
loaded = latqmc.Integrator.load('probability.latqmc');
[resumed{:}] = loaded.resume();
assert(isequal(resumed, whole));

first = latqmc.Integrator(3, 1, 'probability');
first.set_tolerance(0, 1e-5);
first.set_budget(3000);
first.set_student_probability(4, low, high, [], matrix);
[~, ~, info] = first.run();
assert(~info.converged);
first.save('probability.latqmc');
second = latqmc.Integrator.load('probability.latqmc');
second.set_budget(2^26);
[resumed{:}] = second.resume();
assert(isequal(resumed, whole));

second.run(tiny);
refused('wrongType', 'no probability', @() second.run());
refused('invalidArgument', 'preset', @() latqmc.Integrator(3, 1, 'fast'));
