classdef Lattice < latqmc.Handle
%LATTICE A rank-1 lattice: point i, from 0, is mod(i * z, n) / n for a generating vector z.
%   Constructions, as in latqmc.Lattice.subgroup(50, 101):
%     subgroup, subgroup_padded, from_vector, korobov, hua, builtin, tailored, korobov_search,
%     coset_search, cbc, cbc_embedded, cbc_merit, load, load_memory
%   Methods:
%     vector, points, shifted_points, distances, distance, min_distance, packing_radius,
%     distinct_distances, covering_radius, squared_error, spectral, shortest_dual_vector,
%     save, save_memory
%
%   Distances are toroidal, in the P-norm for any P >= 1 or Inf. FIRST and COUNT choose a range
%   of points; without them, all are taken. latqmc.h gives the limits of each operation.

    properties (SetAccess = private)
        dim = 0   % The dimension.
        size = 0  % The number of points, n.
    end

    methods (Static)
        function obj = subgroup(varargin)
        %SUBGROUP The subgroup lattice of Lyu, Yuan and Tsang.
        %   subgroup(DIM, N) takes a prime N with 2 * DIM dividing N - 1; see latqmc.subgroup_size.
        %   To integrate, prefer cbc or subgroup_padded.
            obj = latqmc.Lattice('lattice_subgroup', varargin{:});
        end

        function obj = subgroup_padded(varargin)
        %SUBGROUP_PADDED A subgroup lattice whose integration error keeps falling with its size.
        %   subgroup_padded(DIM, AT_LEAST) has the least valid size at or above AT_LEAST.
            obj = latqmc.Lattice('lattice_subgroup_padded', varargin{:});
        end

        function obj = from_vector(varargin)
        %FROM_VECTOR The lattice with a given generating vector.
        %   from_vector(N, Z)
            obj = latqmc.Lattice('lattice_from_vector', varargin{:});
        end

        function obj = korobov(varargin)
        %KOROBOV The lattice whose vector holds the powers of a multiplier.
        %   korobov(DIM, N, MULTIPLIER)
            obj = latqmc.Lattice('lattice_korobov', varargin{:});
        end

        function obj = hua(varargin)
        %HUA Hua's lattice.
        %   hua(DIM, N)
            obj = latqmc.Lattice('lattice_hua', varargin{:});
        end

        function obj = builtin(varargin)
        %BUILTIN The built-in base-2 lattice, with one vector for all dimensions.
        %   builtin(DIM, N) takes any power of two N.
            obj = latqmc.Lattice('lattice_builtin', varargin{:});
        end

        function obj = tailored(varargin)
        %TAILORED A base-2 lattice that is made for its dimension, to have no short dual vector.
        %   tailored(DIM, N) takes any power of two N.
            obj = latqmc.Lattice('lattice_tailored', varargin{:});
        end

        function obj = korobov_search(varargin)
        %KOROBOV_SEARCH The Korobov lattice with the greatest minimum distance.
        %   korobov_search(DIM, N, P)
            obj = latqmc.Lattice('lattice_korobov_search', varargin{:});
        end

        function obj = coset_search(varargin)
        %COSET_SEARCH A lattice with a large minimum distance, for a prime N >= 2 * DIM + 1.
        %   coset_search(DIM, N, P, 'seed', 0, 'effort', 100) shows the defaults of the options.
            obj = latqmc.Lattice('lattice_coset_search', varargin{:});
        end

        function obj = cbc(varargin)
        %CBC The lattice for integration that component-by-component construction gives.
        %   cbc(DIM, N, WEIGHTS) takes a prime or a power of two N. WEIGHTS are larger for
        %   coordinates that matter more, and 1, 1/4, 1/9, ... if left out.
            obj = latqmc.Lattice('lattice_cbc', varargin{:});
        end

        function obj = cbc_embedded(varargin)
        %CBC_EMBEDDED Like cbc, and good at every power of two from MIN_N to N.
        %   cbc_embedded(DIM, MIN_N, N, WEIGHTS)
            obj = latqmc.Lattice('lattice_cbc_embedded', varargin{:});
        end

        function obj = cbc_merit(varargin)
        %CBC_MERIT Like cbc for any latqmc.Merit, or with MIN_N < N like cbc_embedded.
        %   cbc_merit(MERIT, MIN_N, N, START), where MIN_N = [] is N. START is a lattice of N
        %   points whose components come first, and may be left out or [].
            if nargin > 0
                if ~isa(varargin{1}, 'latqmc.Merit') || ~isscalar(varargin{1})
                    error('latqmc:wrongType', 'expected a latqmc.Merit, not %s', class(varargin{1}));
                end
                varargin{1} = varargin{1}.id;
            end
            if nargin > 3 && ~(isnumeric(varargin{4}) && isempty(varargin{4}))
                varargin{4} = latqmc.Handle.lattice_id(varargin{4});
            end
            obj = latqmc.Lattice('lattice_cbc_merit', varargin{:});
        end

        function obj = load(varargin)
        %LOAD Read a vector file.
        %   load(PATH, DIM, N) takes the file's own DIM or N where that is 0 or left out.
            obj = latqmc.Lattice('lattice_load', varargin{:});
        end

        function obj = load_memory(varargin)
        %LOAD_MEMORY Like load, from a file's contents.
        %   load_memory(TEXT, DIM, N)
            obj = latqmc.Lattice('lattice_load_memory', varargin{:});
        end
    end

    methods
        function z = vector(obj, varargin)
        %VECTOR The generating vector, as a column.
            z = latqmc_mex('lattice_vector', obj.id, varargin{:});
        end

        function x = points(obj, varargin)
        %POINTS Points, as columns.
        %   X = lattice.points(FIRST, COUNT)
            x = latqmc_mex('lattice_points', obj.id, varargin{:});
        end

        function x = shifted_points(obj, varargin)
        %SHIFTED_POINTS Points plus a shift in [0, 1), modulo 1.
        %   X = lattice.shifted_points(SHIFT, FIRST, COUNT)
            x = latqmc_mex('lattice_shifted_points', obj.id, varargin{:});
        end

        function d = distances(obj, varargin)
        %DISTANCES The distances of points from the origin, as a row.
        %   D = lattice.distances(P, FIRST, COUNT)
            d = latqmc_mex('lattice_distances', obj.id, varargin{:});
        end

        function d = distance(obj, varargin)
        %DISTANCE The distance between two points.
        %   D = lattice.distance(P, I, J)
            d = latqmc_mex('lattice_distance', obj.id, varargin{:});
        end

        function d = min_distance(obj, varargin)
        %MIN_DISTANCE The least distance between two points.
        %   D = lattice.min_distance(P)
            d = latqmc_mex('lattice_min_distance', obj.id, varargin{:});
        end

        function len = spectral(obj, varargin)
        %SPECTRAL The Euclidean length of shortest_dual_vector.
            len = latqmc_mex('lattice_spectral', obj.id, varargin{:});
        end

        function h = shortest_dual_vector(obj, varargin)
        %SHORTEST_DUAL_VECTOR A shortest integer column h, other than 0, with mod(h' * z, n) == 0.
            h = latqmc_mex('lattice_shortest_dual_vector', obj.id, varargin{:});
        end

        function r = packing_radius(obj, varargin)
        %PACKING_RADIUS Half the minimum distance.
        %   R = lattice.packing_radius(P)
            r = latqmc_mex('lattice_packing_radius', obj.id, varargin{:});
        end

        function [d, counts] = distinct_distances(obj, varargin)
        %DISTINCT_DISTANCES Each distance, and how many points lie that far from any one.
        %   [D, MULTIPLICITIES] = lattice.distinct_distances(P)
            [d, counts] = latqmc_mex('lattice_distinct_distances', obj.id, varargin{:});
        end

        function r = covering_radius(obj, varargin)
        %COVERING_RADIUS A lower bound on the covering radius, from random probes.
        %   R = lattice.covering_radius(P, PROBES, SEED), with SEED = 0 if left out.
            r = latqmc_mex('lattice_covering_radius', obj.id, varargin{:});
        end

        function e = squared_error(obj, varargin)
        %SQUARED_ERROR The squared worst-case error that cbc minimises.
        %   E = lattice.squared_error(WEIGHTS), with WEIGHTS as for cbc.
            e = latqmc_mex('lattice_squared_error', obj.id, varargin{:});
        end

        function save(obj, varargin)
        %SAVE Write the generating vector in the LDData lattice format.
        %   lattice.save(PATH)
            latqmc_mex('lattice_save', obj.id, varargin{:});
        end

        function text = save_memory(obj, varargin)
        %SAVE_MEMORY The text that save would write.
            text = latqmc_mex('lattice_save_memory', obj.id, varargin{:});
        end
    end

    methods (Hidden)
        function obj = Lattice(command, varargin)
            if nargin == 0
                return
            elseif ~ischar(command) || ~strncmp(command, 'lattice_', 8)
                error('latqmc:invalidArgument', 'use a construction like latqmc.Lattice.subgroup');
            end
            [obj.id, obj.dim, obj.size] = latqmc_mex(command, varargin{:});
        end
    end
end
