% Every file and public method has help text, and every file keeps to syntax that MATLAB shares.
folder = fileparts(which('latqmc_build'));
files = [dir(fullfile(folder, '*.m')); dir(fullfile(folder, '+latqmc', '*.m'))];
assert(numel(files) > 10);
for file = files'
    source = fileread(fullfile(file.folder, file.name));
    code = regexprep(source, {'''[^''\n]*''', '%[^\n]*'}, '');
    foreign = regexp(code, '[#!"]|\+\+|[-+*/]=|\<end(if|for|while|function|switch)\>|\)\(', ...
                     'match');
    assert(isempty(foreign), '%s uses %s', file.name, strjoin(foreign));
    [~, name] = fileparts(file.name);
    if any(strcmp(name, {'Contents', 'latqmc_build'}))
        continue
    end
    assert(strncmp(strtrim(help(['latqmc.' name])), upper(name), numel(name)), name);
    for method = regexp(source, '\n {8}function (?:[^=\n]*= )?([a-z]\w*)\(', 'tokens')
        documented = ~isempty(strfind(source, ['%' upper(method{1}{1}) ' ']));
        assert(documented || strcmp(name, 'Handle'), '%s.%s has no help', name, method{1}{1});
    end
end
