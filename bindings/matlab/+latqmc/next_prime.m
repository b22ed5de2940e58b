function n = next_prime(varargin)
%NEXT_PRIME The least prime at or above a number.
%   N = latqmc.next_prime(AT_LEAST)
    n = latqmc_mex('next_prime', varargin{:});
end
