function refused(identifier, words, action)
% The action must raise latqmc:<identifier>, with these words in its message.
    try
        action();
    catch failure
        assert(strcmp(failure.identifier, ['latqmc:' identifier]) && ...
               (isempty(words) || ~isempty(strfind(failure.message, words))), ...
               '%s raised [%s] %s', func2str(action), failure.identifier, failure.message);
        return
    end
    error('%s raised no error', func2str(action));
end
