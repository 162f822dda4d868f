# shellcheck shell=bash
# Completion of kmpx for bash. It does not need the bash-completion package.
#
# _kmpx_look_up KEY sets `offer` to a list of words, or to / for files. It fails for an option that
# takes no argument. A KEY is "commands", or a command and then "options", "operands" or an option.

# Sets `awaited` to the option in a word such as --format or -if, if its argument is the next word.
_kmpx_note_option() {
    local command=$1 word=$2 offer i
    if [[ $word == --* ]]; then
        _kmpx_look_up "$command $word" && awaited=$word
        return
    fi
    for ((i = 1; i < ${#word}; i++)); do
        if _kmpx_look_up "$command -${word:i:1}"; then
            ((i == ${#word} - 1)) && awaited=-${word:i:1}
            return
        fi
    done
}

_kmpx() {
    local current=$2 command=${COMP_WORDS[1]} offer='' awaited='' word i
    local has_operand='' are_options_over=''

    # Bash makes three words of --format=json.
    for ((i = 2; i < COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        if [[ $awaited ]]; then
            [[ $word == = ]] || awaited=
        elif [[ $are_options_over || $word != -?* ]]; then
            has_operand=yes
        elif [[ $word == -- ]]; then
            are_options_over=yes
        else
            _kmpx_note_option "$command" "$word"
        fi
    done

    if ((COMP_CWORD == 1)); then
        _kmpx_look_up commands
        [[ $current == -* ]] && offer='--help --version'
    elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == *[\<\>] ]]; then
        offer=/
    elif [[ $awaited ]]; then
        _kmpx_look_up "$command $awaited"
    elif [[ $current == -* && ! $are_options_over ]]; then
        _kmpx_look_up "$command options"
    else
        _kmpx_look_up "$command operands"
        [[ $has_operand && $offer != / ]] && offer=
    fi

    COMPREPLY=()
    if [[ $offer == / ]]; then
        compopt -o default
    else
        mapfile -t COMPREPLY < <(IFS=' ' compgen -W "$offer" -- "$current")
    fi
}

complete -F _kmpx kmpx
