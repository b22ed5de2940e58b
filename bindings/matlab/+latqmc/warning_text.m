function message = warning_text(varargin)
%WARNING_TEXT What a warning of an integration means, and what to try.
%   latqmc.warning_text(INFO.warnings) describes the lowest bit, and is empty if there is none.
    message = latqmc_mex('warning_text', varargin{:});
end
