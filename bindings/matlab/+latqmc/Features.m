classdef Features < latqmc.Handle
%FEATURES A map to features whose inner products approximate a kernel.
%   latqmc.Features(KERNEL, DIM, MAX_FEATURES, BANDWIDTH, SEED) is the most accurate map that the
%   library has. KERNEL is 'gaussian', 'arccos0' or 'arccos1'. BANDWIDTH is 1 and SEED is 0 if
%   left out.
%   Methods:
%     from_lattice, transform

    properties (SetAccess = private)
        dim = 0  % The number of rows of input.
        len = 0  % The number of features.
    end

    methods
        function obj = Features(varargin)
            if nargin == 0
                return
            end
            command = 'features_new';
            if nargin >= 2 && isa(varargin{2}, 'latqmc.Lattice')
                command = 'features_from_lattice';
                varargin{2} = latqmc.Handle.lattice_id(varargin{2});
            end
            [obj.id, obj.dim, obj.len] = latqmc_mex(command, varargin{:});
        end

        function z = transform(obj, varargin)
        %TRANSFORM A column of features for each column of X, which is double or single.
        %   Z = features.transform(X)
            z = latqmc_mex('features_transform', obj.id, varargin{:});
        end
    end

    methods (Static)
        function obj = from_lattice(kernel, lattice, varargin)
        %FROM_LATTICE The features of Lyu, Yuan and Tsang, whose frequencies come from a lattice.
        %   latqmc.Features.from_lattice(KERNEL, LATTICE, BANDWIDTH, SEED)
            latqmc.Handle.lattice_id(lattice);  % Anything else would be taken for a dimension.
            obj = latqmc.Features(kernel, lattice, varargin{:});
        end
    end
end
