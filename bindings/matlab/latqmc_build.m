function latqmc_build(include_dir, lib_dir, output_dir)
%LATQMC_BUILD Compile the MEX file that the latqmc package needs.
%   LATQMC_BUILD links to the library that `make` built in this checkout or, if there is none,
%   to the installed one that pkg-config finds.
%   LATQMC_BUILD(INCLUDE_DIR, LIB_DIR) names the folders of latqmc.h and the shared library.
%   LATQMC_BUILD(INCLUDE_DIR, LIB_DIR, OUTPUT_DIR) writes the MEX file there, not beside this file.
    here = fileparts(mfilename('fullpath'));
    if nargin == 0
        [include_dir, lib_dir] = find_library(fileparts(fileparts(here)));
    elseif nargin == 1
        error('latqmc:argumentCount', 'the argument lib_dir is missing');
    end
    if nargin < 3
        output_dir = here;
    end
    include_dir = folder_of(include_dir, 'latqmc.h');
    lib_dir = folder_of(lib_dir, 'liblatqmc.*');

    listing = dir(fullfile(here, 'src', '*.c'));
    sources = fullfile(here, 'src', {listing.name});
    if exist('OCTAVE_VERSION', 'builtin')
        % mkoctfile does not quote its output's name or linker options, which may have spaces.
        built = [tempname() '.mex'];
        [output, status] = mkoctfile('--mex', '-o', built, ['-I' include_dir], sources{:}, ...
                                     ['-L' lib_dir], '-llatqmc', ['-Wl,-rpath,''' lib_dir '''']);
        if status ~= 0
            error('latqmc:build', 'mkoctfile failed. %s', output);
        end
        movefile(built, fullfile(output_dir, 'latqmc_mex.mex'));
    else
        mex('-outdir', output_dir, '-output', 'latqmc_mex', ['-I' include_dir], sources{:}, ...
            ['-L' lib_dir], '-llatqmc', 'CFLAGS=$CFLAGS -std=c99', ...
            ['LDFLAGS=$LDFLAGS -Wl,-rpath,"' lib_dir '"']);
    end
    rehash();
end

function [include_dir, lib_dir] = find_library(checkout)
    include_dir = fullfile(checkout, 'include');
    lib_dir = fullfile(checkout, 'build', 'lib');
    if isempty(dir(fullfile(lib_dir, 'liblatqmc.*')))
        include_dir = installed('includedir');
        lib_dir = installed('libdir');
    end
end

function folder = installed(variable)
    [status, folder] = system(['pkg-config --variable=' variable ' latqmc']);
    if status ~= 0
        error('latqmc:build', ['latqmc is neither built in this checkout nor known to ' ...
              'pkg-config; run make, or call latqmc_build(include_dir, lib_dir)']);
    end
    folder = strtrim(folder);
end

% The absolute path of a folder that must hold a file matching the pattern.
function folder = folder_of(folder, pattern)
    listing = dir(fullfile(folder, pattern));
    if isempty(listing)
        error('latqmc:build', 'there is no %s in %s', pattern, folder);
    end
    folder = listing(1).folder;
end
