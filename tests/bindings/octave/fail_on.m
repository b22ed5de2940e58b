function y = fail_on(x)
% An integrand that raises an error of its own.
    y = x;
    error('latqmc:mine', 'raised inside the integrand');
end
