% Merits against their definition, and the construction for them.
lattice = latqmc.Lattice.from_vector(13, [1 5]);
x = lattice.points();
weights = [0.9; 0.5];
w = weights .* pi^4 .* (1 - 30 * (x - x.^2).^2) / 45;
merit = latqmc.Merit(2, weights);
merit.set_orders([2 3]);
merit.set_smoothness(4);
near([merit.dim, merit.evaluate(lattice)], [2, mean(2 * sum(w) + 6 * prod(w))], 1e-9);
merit.set_orders([]);
merit.set_smoothness([]);
near(merit.evaluate(lattice), lattice.squared_error(weights), 1e-9);
refused('invalidArgument', 'needs 3', @() latqmc.Merit(3, weights));
refused('invalidArgument', '2, 4, 6 or 8', @() merit.set_smoothness(3));
refused('invalidArgument', 'ratios', @() merit.set_orders([1 -1]));
refused('argumentCount', 'alpha', @() merit.set_smoothness());
refused('argumentCount', 'Lattice', @() merit.evaluate());
refused('wrongType', 'latqmc.Lattice', @() merit.evaluate(merit));

merit = latqmc.Merit(4, []);
near(vector(latqmc.Lattice.cbc_merit(merit, [], 101, [])), vector(latqmc.Lattice.cbc(4, 101)));
near(vector(latqmc.Lattice.cbc_merit(merit, 8, 256)), vector(latqmc.Lattice.cbc_embedded(4, 8, 256)));
start = latqmc.Lattice.from_vector(64, [3 7]);
z = vector(latqmc.Lattice.cbc_merit(merit, 64, 64, start));
near([numel(z); z(1:2)], [4; 3; 7]);
refused('invalidArgument', 'start', @() latqmc.Lattice.cbc_merit(merit, [], 128, start));
refused('wrongType', 'latqmc.Merit', @() latqmc.Lattice.cbc_merit(4, 64, 64));
refused('wrongType', 'latqmc.Lattice', @() latqmc.Lattice.cbc_merit(merit, 64, 64, [3 7]));

placeholder = latqmc.Merit();
near(placeholder.dim, 0);
refused('staleHandle', 'Merit', @() placeholder.evaluate(lattice));
before = latqmc_mex('handles');
other = latqmc.Merit(3);
clear other
near(latqmc_mex('handles'), before);

[weights, ratios] = latqmc.weights_from_bounds([1 0.5], 2, 1);
near([weights, ratios], [[1; 0.5] * sqrt(6) / (2 * pi^2), [1; 4]]);
[~, ratios] = latqmc.weights_from_bounds([1 0.5]);
near(ratios, [1; 2^(2 / 1.55)]);
[~, ratios] = latqmc.weights_from_bounds([1 0.5], [], 1);
near(ratios, [1; 2]);
refused('invalidArgument', 'lambda', @() latqmc.weights_from_bounds([1 0.5], 1, 0.5));
refused('invalidArgument', 'bounds', @() latqmc.weights_from_bounds([]));
