classdef Sphere < latqmc.Handle
%SPHERE 2 * N evenly spread unit vectors in an even dimension, for a prime N.
%   Constructions, as in latqmc.Sphere.subgroup(50, 101):
%     subgroup, search, subgroup_size
%   Methods:
%     points, index_set, coherence, coherence_bound, project, combine

    properties (SetAccess = private)
        dim = 0   % The dimension.
        size = 0  % The number of points, 2 * N.
    end

    methods (Static)
        function obj = subgroup(varargin)
        %SUBGROUP The closed-form sphere.
        %   subgroup(DIM, N) takes a prime N with DIM / 2 dividing N - 1.
            obj = latqmc.Sphere('sphere_subgroup', varargin{:});
        end

        function obj = search(varargin)
        %SEARCH A sphere of low coherence, for any prime N > DIM / 2.
        %   search(DIM, N, 'seed', 0, 'effort', 100) shows the defaults of the options.
            obj = latqmc.Sphere('sphere_search', varargin{:});
        end

        function n = subgroup_size(varargin)
        %SUBGROUP_SIZE The least N at or above AT_LEAST that subgroup takes.
        %   N = latqmc.Sphere.subgroup_size(DIM, AT_LEAST)
            n = latqmc_mex('sphere_subgroup_size', varargin{:});
        end
    end

    methods
        function v = points(obj, varargin)
        %POINTS A range of points as columns, or without FIRST and COUNT all of them.
        %   V = sphere.points(FIRST, COUNT), where FIRST counts from 0.
            v = latqmc_mex('sphere_points', obj.id, varargin{:});
        end

        function indices = index_set(obj, varargin)
        %INDEX_SET The DIM / 2 frequencies that define the points.
            indices = latqmc_mex('sphere_index_set', obj.id, varargin{:});
        end

        function c = coherence(obj, varargin)
        %COHERENCE The largest inner product of two different points, in absolute value.
            c = latqmc_mex('sphere_coherence', obj.id, varargin{:});
        end

        function c = coherence_bound(obj, varargin)
        %COHERENCE_BOUND A bound on the coherence whenever DIM / 2 divides N - 1.
            c = latqmc_mex('sphere_coherence_bound', obj.id, varargin{:});
        end

        function y = project(obj, varargin)
        %PROJECT Inner products with all points, by FFT.
        %   Y = sphere.project(X) is sphere.points()' * X.
            y = latqmc_mex('sphere_project', obj.id, varargin{:});
        end

        function x = combine(obj, varargin)
        %COMBINE Weighted sums of the points, by FFT.
        %   X = sphere.combine(Y) is sphere.points() * Y.
            x = latqmc_mex('sphere_combine', obj.id, varargin{:});
        end
    end

    methods (Hidden)
        function obj = Sphere(command, varargin)
            if nargin == 0
                return
            elseif ~ischar(command) || ~strncmp(command, 'sphere_', 7)
                error('latqmc:invalidArgument', 'use a construction like latqmc.Sphere.subgroup');
            end
            [obj.id, obj.dim, obj.size] = latqmc_mex(command, varargin{:});
        end
    end
end
