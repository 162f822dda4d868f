#compdef kmpx
# Completion of kmpx for zsh. _kmpx_look_up sets `reply` to the commands, or to one's arguments.

_kmpx() {
    local curcontext=$curcontext
    local -a reply

    if ((CURRENT > 2)); then
        shift words
        ((CURRENT--))
        curcontext=${curcontext%:*:*}:kmpx-$words[1]:
        _kmpx_look_up $words[1] && _arguments -s -S : $reply
    elif [[ $PREFIX == -* ]]; then
        _arguments '--help[List the commands]' '--version[Print the version and the vector kernel]'
    else
        _kmpx_look_up commands
        _describe -t commands command reply
    fi
}
