classdef Merit < latqmc.Handle
%MERIT A squared worst-case error, for latqmc.Lattice.cbc_merit to minimise.
%   latqmc.Merit(DIM, WEIGHTS) has smoothness 2 and gives every order the weight 1. WEIGHTS are
%   1, 1/4, 1/9, ... if left out or [].
%   Methods:
%     set_orders, set_smoothness, evaluate

    properties (SetAccess = private)
        dim = 0  % The number of weights.
    end

    methods
        function obj = Merit(varargin)
            if nargin > 0
                [obj.id, obj.dim] = latqmc_mex('merit_new', varargin{:});
            end
        end

        function set_orders(obj, varargin)
        %SET_ORDERS Give sets of L coordinates the weight prod(RATIOS(1:L)), and larger sets 0.
        %   merit.set_orders(RATIOS). So 1:DIM gives factorials. [] gives every order 1 again.
            latqmc_mex('merit_set_orders', obj.id, varargin{:});
        end

        function set_smoothness(obj, varargin)
        %SET_SMOOTHNESS Set the smoothness to 2, 4, 6 or 8.
        %   merit.set_smoothness(ALPHA), where [] is 2.
            latqmc_mex('merit_set_smoothness', obj.id, varargin{:});
        end

        function e = evaluate(obj, varargin)
        %EVALUATE The merit of a lattice with at most DIM dimensions.
        %   E = merit.evaluate(LATTICE)
            if nargin > 1
                varargin{1} = latqmc.Handle.lattice_id(varargin{1});
            end
            e = latqmc_mex('merit_evaluate', obj.id, varargin{:});
        end
    end
end
