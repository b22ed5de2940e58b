function y = tiring(x, allowed, give_up)
% An integrand that calls GIVE_UP in place of going past ALLOWED points, counted in a global.
    global evaluated
    if evaluated + size(x, 2) > allowed
        give_up(x);
    end
    evaluated = evaluated + size(x, 2);
    y = exp(sum(x, 1));
end
