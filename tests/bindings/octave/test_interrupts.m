% Ctrl-C soon stops calls that would take minutes. Each runs in an Octave of its own, since an
% interrupt ends a script.
calls = {'latqmc.Lattice.coset_search(50, 100003, 2, ''effort'', 1e6)'
         'latqmc.Lattice.korobov_search(500, 4194301, 1)'
         'latqmc.Lattice.cbc(20000, 2^20)'
         'latqmc.Lattice.cbc_embedded(20000, 2^10, 2^20)'
         'latqmc.Lattice.cbc_merit(latqmc.Merit(20000), [], 2^20)'
         'latqmc.Sphere.search(100, 10007, ''effort'', 1e6)'
         ['latqmc.normal_probability([], ones(1, 50), min(1:50, (1:50)''), ' ...
          '''tolerance'', [0 0], ''budget'', 2^34)']};
octave = sprintf('timeout -s KILL 30 "%s" --norc --no-history --quiet --path "%s"', ...
                 fullfile(OCTAVE_EXEC_HOME(), 'bin', 'octave-cli'), fileparts(which('latqmc_build')));
for k = 1:numel(calls)
    script = fopen('interrupted.m', 'w');
    fprintf(script, '%s\n', 'latqmc.version();', 'unwind_protect', ...
            'system(sprintf(''sleep 0.5; kill -INT %d'', getpid()), false, ''async'');', ...
            [calls{k} ';'], 'unwind_protect_cleanup', ...
            'printf(''%s, then %d\n'', lasterr(), latqmc.Lattice.cbc(2, 8).size);', ...
            'end_unwind_protect');
    fclose(script);
    [~, output] = system([octave ' interrupted.m 2>&1']);
    assert(~isempty(strfind(output, 'stopped by Ctrl-C, then 8')), '%s gave: %s', calls{k}, output);
end
