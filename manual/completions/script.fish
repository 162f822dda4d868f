# Completion of kmpx for fish.

function __kmpx_needs_command
    test (count (commandline -opc)) -eq 1
end

function __kmpx_runs --argument-names command
    set -l words (commandline -opc)
    test "$words[2]" = $command
end

# Offers its arguments, until one of them follows the command.
function __kmpx_one_of
    set -l words (commandline -opc)
    for word in $words[3..]
        contains -- $word $argv; and return
    end
    printf '%s\n' $argv
end

complete -c kmpx -f
complete -c kmpx -n __kmpx_needs_command -l help -d 'List the commands'
complete -c kmpx -n __kmpx_needs_command -l version -d 'Print the version and the vector kernel'
