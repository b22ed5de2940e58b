function near(found, expected, tolerance)
% Same size, and the same values to within the tolerance.
    if nargin < 3
        tolerance = 1e-12;
    end
    assert(isequal(size(found), size(expected)), 'the size is %s', mat2str(size(found)));
    assert(all(abs(found(:) - expected(:)) <= tolerance), 'found %s', mat2str(found, 6));
end
