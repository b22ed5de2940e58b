classdef (Hidden) Handle < handle
%HANDLE The base of the package's classes. It holds the id of a library object, and frees it.
%   A constructor with no arguments, which MATLAB calls to fill an array, leaves the id at 0.

    properties (Hidden, Transient, SetAccess = protected)
        id = uint64(0)
    end

    methods
        function delete(obj)
        %DELETE Free the object now. Clearing its last variable does the same.
            latqmc_mex('free', obj.id);
        end
    end

    methods (Hidden, Static)
        function id = lattice_id(lattice)
            if ~isa(lattice, 'latqmc.Lattice') || ~isscalar(lattice)
                error('latqmc:wrongType', 'expected a latqmc.Lattice, not %s', class(lattice));
            end
            id = lattice.id;
        end
    end
end
