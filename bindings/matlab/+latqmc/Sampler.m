classdef Sampler < latqmc.Handle
%SAMPLER A lattice with a shift, a distribution, an order and a layout.
%   latqmc.Sampler(LATTICE, DISTRIBUTION) is unshifted. DISTRIBUTION is 'uniform' (the default),
%   'tent', 'normal' or 'tent_normal'.
%   Methods:
%     set_shift, set_random_shift, set_box, set_covariance, set_factor, set_brownian, set_order,
%     set_layout, fill, gather

    properties (SetAccess = private)
        dim = 0   % The dimension.
        size = 0  % The number of points.
        layout = 'point_major'  % See set_layout.
    end

    methods
        function obj = Sampler(lattice, varargin)
            if nargin == 0
                return
            end
            id = latqmc.Handle.lattice_id(lattice);
            [obj.id, obj.dim, obj.size] = latqmc_mex('sampler_new', id, varargin{:});
        end

        function set_shift(obj, varargin)
        %SET_SHIFT Set the shift.
        %   sampler.set_shift(SHIFT) takes DIM values in [0, 1).
            latqmc_mex('sampler_set_shift', obj.id, varargin{:});
        end

        function set_random_shift(obj, varargin)
        %SET_RANDOM_SHIFT Set the shift that latqmc.random_shift gives.
        %   sampler.set_random_shift(SEED, REPLICATE), with REPLICATE = 0 if left out.
            latqmc_mex('sampler_set_random_shift', obj.id, varargin{:});
        end

        function set_box(obj, varargin)
        %SET_BOX Scale a uniform or tent sampler to a box.
        %   sampler.set_box(LOWER, UPPER)
            latqmc_mex('sampler_set_box', obj.id, varargin{:});
        end

        function set_covariance(obj, varargin)
        %SET_COVARIANCE Give the points of a normal sampler a mean and a covariance.
        %   sampler.set_covariance(MEAN, COVARIANCE, CONSTRUCTION), where a MEAN of [] is 0, and
        %   CONSTRUCTION is 'principal_components' (the default) or 'cholesky'.
            latqmc_mex('sampler_set_covariance', obj.id, varargin{:});
        end

        function set_factor(obj, varargin)
        %SET_FACTOR Make each point of a normal sampler MEAN + FACTOR * Z, for independent draws Z.
        %   sampler.set_factor(MEAN, FACTOR), where FACTOR has DIM rows and at most DIM columns.
            latqmc_mex('sampler_set_factor', obj.id, varargin{:});
        end

        function set_brownian(obj, varargin)
        %SET_BROWNIAN Make each point of a normal sampler a Brownian path.
        %   sampler.set_brownian(TIMES) takes DIM times that increase, from 0 or later.
        %   sampler.set_brownian(TIMES, CONSTRUCTION) takes 'bridge' (the default),
        %   'principal_components' or 'cholesky'.
            latqmc_mex('sampler_set_brownian', obj.id, varargin{:});
        end

        function set_order(obj, varargin)
        %SET_ORDER Set the order of points.
        %   sampler.set_order(ORDER) takes 'linear' or, for 2^m points, 'radical_inverse'.
            latqmc_mex('sampler_set_order', obj.id, varargin{:});
        end

        function set_layout(obj, layout)
        %SET_LAYOUT Choose whether points are columns or rows.
        %   sampler.set_layout(LAYOUT) takes 'point_major' for DIM by COUNT results, or
        %   'coordinate_major' for COUNT by DIM.
            latqmc_mex('sampler_set_layout', obj.id, layout);
            obj.layout = char(layout);
        end

        function x = fill(obj, varargin)
        %FILL A range of points, or without FIRST and COUNT all of them.
        %   X = sampler.fill(FIRST, COUNT, CLASS), where FIRST counts from 0 and CLASS is
        %   'double' (the default) or 'single'.
            x = latqmc_mex('sampler_fill', obj.id, obj.layout, varargin{:});
        end

        function x = gather(obj, varargin)
        %GATHER The points at any positions, which count from 0.
        %   X = sampler.gather(INDICES, CLASS), with CLASS as for fill.
            x = latqmc_mex('sampler_gather', obj.id, obj.layout, varargin{:});
        end
    end
end
