function latqmc_build(include_dir, lib_dir, output_dir)
%LATQMC_BUILD Compile the MEX file that the latqmc package needs.
%   LATQMC_BUILD links to the library that `make` built in this checkout or, if there is none,
%   to the installed one that pkg-config finds. On Windows it takes the latqmc.dll that
%   `cargo build --release` built, and copies it beside the MEX file.
%   LATQMC_BUILD(INCLUDE_DIR, LIB_DIR) names the folders of latqmc.h and the shared library.
%   LATQMC_BUILD(INCLUDE_DIR, LIB_DIR, OUTPUT_DIR) writes the MEX file there, not beside this file.
%   [] is the default for each.
    here = fileparts(mfilename('fullpath'));
    if nargin == 1
        error('latqmc:argumentCount', 'the argument lib_dir is missing');
    end
    if nargin == 0 || isempty(include_dir) || isempty(lib_dir)
        [usual_include_dir, usual_lib_dir] = find_library(fileparts(fileparts(here)));
    end
    if nargin == 0 || isempty(include_dir)
        include_dir = usual_include_dir;
    end
    if nargin == 0 || isempty(lib_dir)
        lib_dir = usual_lib_dir;
    end
    if nargin < 3 || isempty(output_dir)
        output_dir = here;
    end
    [include_dir, lib_dir, output_dir] = deal(char(include_dir), char(lib_dir), char(output_dir));

    listing = dir(fullfile(here, 'src', '*.c'));
    inputs = [{['-I' folder_of(include_dir, 'latqmc.h')]}, fullfile(here, 'src', {listing.name})];
    if ispc()
        build_on_windows(inputs, lib_dir, output_dir);
    else
        build_on_unix(inputs, folder_of(lib_dir, 'liblatqmc.*'), output_dir);
    end
    rehash();
end

function build_on_unix(inputs, lib_dir, output_dir)
    if is_octave()
        rpath = ['-Wl,-rpath,''' lib_dir ''''];
    else
        rpath = ['LDFLAGS=$LDFLAGS -Wl,-rpath,"' lib_dir '"'];
    end
    linked = {['-L' lib_dir], '-llatqmc', rpath};
    if ~ismac()
        linked{end + 1} = '-ldl';
    end
    compile([inputs, linked], output_dir);
end

function build_on_windows(inputs, lib_dir, output_dir)
    dll = first_file(lib_dir, {'latqmc.dll', fullfile('..', 'bin', 'latqmc.dll')});
    if isempty(dll)
        error('latqmc:build', 'there is no latqmc.dll in %s; run cargo build --release', lib_dir);
    end
    if is_octave() || ~uses_microsoft_linker()
        % MinGW also links straight to a DLL, such as one from Rust's MSVC toolchain.
        imports = first_file(lib_dir, {'liblatqmc.dll.a'});
        if isempty(imports)
            imports = dll;
        end
    else
        imports = first_file(lib_dir, {'latqmc.dll.lib'});
        if isempty(imports)
            error('latqmc:build', ['there is no latqmc.dll.lib in %s; build with Rust''s MSVC ' ...
                  'toolchain, or choose MinGW with mex -setup'], lib_dir);
        end
    end

    % mex knows a library by the ending .lib, and cargo's own latqmc.lib is the static one.
    stage = tempname();
    mkdir(stage);
    cleanup = onCleanup(@() remove_stage(stage));
    copyfile(imports, fullfile(stage, 'latqmc.lib'));
    if is_octave()
        compile([inputs, {['-L' stage], '-llatqmc'}], output_dir);
    else
        compile([inputs, {fullfile(stage, 'latqmc.lib')}], output_dir);
    end
    % Windows has no run path, but a MEX file's own folder is searched.
    if ~strcmpi(folder_of(fileparts(dll), 'latqmc.dll'), folder_of(output_dir, 'latqmc_mex.*'))
        copyfile(dll, fullfile(output_dir, 'latqmc.dll'));
    end
end

function compile(inputs, output_dir)
    if is_octave()
        % mkoctfile does not quote its output's name or linker options, which may have spaces.
        built = [tempname() '.mex'];
        [output, status] = mkoctfile('--mex', '-o', built, inputs{:});
        if status ~= 0
            error('latqmc:build', 'mkoctfile failed. %s', output);
        end
        movefile(built, fullfile(output_dir, 'latqmc_mex.mex'));
    else
        if ~uses_microsoft_linker()
            inputs{end + 1} = 'CFLAGS=$CFLAGS -std=c99';
        end
        % Before R2017a, sizes have 32 bits without -largeArrayDims.
        mex('-largeArrayDims', '-outdir', output_dir, '-output', 'latqmc_mex', inputs{:});
    end
end

function yes = is_octave()
    yes = exist('OCTAVE_VERSION', 'builtin') ~= 0;
end

% In MATLAB. With no compiler at all, mex itself says what to install.
function yes = uses_microsoft_linker()
    yes = false;
    if ispc()
        compiler = mex.getCompilerConfigurations('C', 'Selected');
        yes = ~isempty(compiler) && isempty(regexpi(compiler(1).Name, 'mingw', 'once'));
    end
end

function remove_stage(stage)
    delete(fullfile(stage, 'latqmc.lib'));
    rmdir(stage);
end

function [include_dir, lib_dir] = find_library(checkout)
    include_dir = fullfile(checkout, 'include');
    lib_dir = fullfile(checkout, 'build', 'lib');
    if ispc()
        lib_dir = fullfile(checkout, 'target', 'release');
    elseif isempty(dir(fullfile(lib_dir, 'liblatqmc.*')))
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

% The path of the first of these files that the folder holds, or ''.
function found = first_file(folder, names)
    for k = 1:numel(names)
        found = fullfile(folder, names{k});
        if ~isempty(dir(found))
            return
        end
    end
    found = '';
end

% The absolute path of a folder that must hold a file matching the pattern.
function folder = folder_of(folder, pattern)
    listing = dir(fullfile(folder, pattern));
    if isempty(listing)
        error('latqmc:build', 'there is no %s in %s', pattern, folder);
    end
    folder = listing(1).folder;
end
