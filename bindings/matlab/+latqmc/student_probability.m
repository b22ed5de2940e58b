function varargout = student_probability(freedom, lower, upper, scale, varargin)
%STUDENT_PROBABILITY The probability that a Student's t vector lies in a box.
%   [P, ERR, INFO] = latqmc.student_probability(FREEDOM, LOWER, UPPER, SCALE, NAME, VALUE, ...) is
%   as latqmc.normal_probability, with the option 'mean' for the location. FREEDOM is any positive
%   number, and Inf gives the normal distribution with the covariance SCALE.
    if nargin < 4 || mod(numel(varargin), 2) ~= 0
        error('latqmc:argumentCount', ...
              'expected freedom, lower, upper, scale and pairs of a name and a value');
    elseif isempty(scale)
        error('latqmc:invalidArgument', 'scale is empty');
    end
    integrator = latqmc.Integrator(size(scale, 1), 1, 'probability');
    center = integrator.take_probability_options(varargin);
    [varargout{1:max(nargout, 1)}] = ...
        integrator.run_student_probability(freedom, lower, upper, center, scale);
end
