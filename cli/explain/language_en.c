#include "explain/language.h"

const struct language english = {
    .tag = "en",
    .open_quote = "\"",
    .close_quote = "\"",
    .colon = ": ",

    .titles[ALGORITHM_NAIVE] = "Naive search for {pattern} in {text}",
    .titles[ALGORITHM_KMP] = "KMP search for {pattern} in {text}",
    .titles[ALGORITHM_KMP_STRONG] = "KMP search with the strong table for {pattern} in {text}",
    .titles[ALGORITHM_BORDERS] = "The border array of {pattern}",
    .titles[ALGORITHM_Z] = "The Z array of {pattern}",
    .titles[ALGORITHM_EXTEND] = "Extended KMP: {pattern} against each suffix of {text}",

    .ideas[ALGORITHM_NAIVE] = "Try the pattern at every place where it fits, from left to right.",
    .ideas[ALGORITHM_KMP] =
        "A border is a proper prefix that is also a suffix. border[j] is the length of the longest "
        "border of the pattern up to and including j.",
    .ideas[ALGORITHM_KMP_STRONG] =
        "A border is a proper prefix that is also a suffix. strong[j] is the length of the longest "
        "border of the part before j that is not followed by pattern[j], or -1 if there is none.",
    .ideas[ALGORITHM_BORDERS] =
        "A border is a proper prefix that is also a suffix. border[i] is the length of the longest "
        "border of the pattern up to and including i. To find it, try to extend the one before.",
    .ideas[ALGORITHM_Z] =
        "z[i] is how far the pattern from i on agrees with its own start. The window [l, r) is the "
        "agreeing stretch that reaches furthest right so far.",
    .ideas[ALGORITHM_EXTEND] =
        "extend[i] is how far the text from i on agrees with the pattern, and z is the same for "
        "the pattern against itself. The window [l, r) is the agreeing stretch that reaches "
        "furthest right so far.",

    .reasons[NAIVE_MISMATCH] =
        "{got} ≠ {wanted}. Nothing is remembered, so the pattern moves 1 and j goes back to 0.",
    .reasons[NAIVE_MATCH] =
        "A match at {shift}. Nothing is remembered, so the pattern moves 1 and j goes back to 0.",
    .reasons[FIRST_SYMBOL_DIFFERS] =
        "{got} ≠ {wanted}. Nothing has matched, so the pattern moves 1, and i with it.",
    .reasons[MISMATCH_KEEPS_BORDER] =
        "{got} ≠ {wanted}. The longest border of the matched {matched_part} is {kept_part} "
        "(border[{entry}] = {kept}), so the pattern moves {matched} - {kept} = {move} to keep it, "
        "and i stays.",
    .reasons[MISMATCH_WITHOUT_BORDER] =
        "{got} ≠ {wanted}. The matched {matched_part} has no border (border[{entry}] = 0), so no "
        "match can start inside it: the pattern moves {move}, and i stays.",
    .reasons[STRONG_KEEPS_LONGEST] =
        "{got} ≠ {wanted}. The longest border of the matched {matched_part} is {kept_part}, and it "
        "is not followed by {wanted} (strong[{entry}] = {kept}), so the pattern moves "
        "{matched} - {kept} = {move} to keep it.",
    .reasons[STRONG_KEEPS_SHORTER] =
        "{got} ≠ {wanted}. Each border of {matched_part} longer than {kept} is followed by "
        "{wanted} and would fail again (strong[{entry}] = {kept}), so the pattern moves "
        "{matched} - {kept} = {move}.",
    .reasons[STRONG_KEEPS_EMPTY] =
        "{got} ≠ {wanted}. The matched {matched_part} has no border, and the pattern does not "
        "start with {wanted} (strong[{entry}] = 0), so it moves {move} to try its start at i.",
    .reasons[STRONG_PASSES_SYMBOL] =
        "{got} ≠ {wanted}. Each border of {matched_part}, even the empty one, is followed by "
        "{wanted} and would fail again (strong[{entry}] = -1), so the pattern moves {move}, "
        "past i.",
    .reasons[MATCH_KEEPS_BORDER] =
        "A match at {shift}. The pattern's longest border {kept_part} may start the next match, "
        "so it moves {matched} - {kept} = {move} to keep it.",
    .reasons[MATCH_WITHOUT_BORDER] =
        "A match at {shift}. The pattern has no border, so matches cannot overlap and it moves "
        "its whole length, {move}.",
    .reasons[TEXT_ENDS] = "The text ends with only {matched_part} matched, so the search is over.",

    .reasons[BORDER_OF_ONE_SYMBOL] =
        "A border is shorter than its string, so one character has none: border[0] = 0.",
    .reasons[BORDER_GROWS] =
        "{got} = {wanted}, so the border grows to {kept_part}: border[{i}] = {kept}.",
    .reasons[BORDER_FALLS_BACK] =
        "{got} ≠ {wanted}, so {matched_part} cannot grow. The next border to try is its own "
        "longest, of length border[{entry}] = {kept}: the prefix moves {move}, and i stays.",
    .reasons[BORDER_IS_EMPTY] =
        "{got} ≠ {wanted}, and no shorter border is left to try: border[{i}] = 0.",

    .reasons[Z_OF_WHOLE_STRING] = "The whole pattern agrees with itself: z[0] = {matched}.",
    .reasons[OUTSIDE_WINDOW_DIFFERS] =
        "No window covers i, so compare from the start. {got} ≠ {wanted}: {table}[{i}] = 0.",
    .reasons[OUTSIDE_WINDOW_MATCHES] =
        "No window covers i, so compare from the start. {matched_part} agrees: "
        "{table}[{i}] = {matched}, and the window becomes [{i}, {end}).",
    .reasons[WINDOW_GIVES_ANSWER] =
        "The window repeats the pattern's start, so i is like position {i} - {l} = {entry} there. "
        "z[{entry}] = {matched} stops short of the window's end, so copy it without comparing: "
        "{table}[{i}] = {matched}.",
    .reasons[WINDOW_STAYS] =
        "z[{i} - {l}] = {entry_value} reaches the window's end, so take {known} as known and "
        "compare from there. {got} ≠ {wanted}: {table}[{i}] = {matched}.",
    .reasons[WINDOW_GROWS] =
        "z[{i} - {l}] = {entry_value} reaches the window's end, so take {known} as known and "
        "compare from there. That adds {gained}: {table}[{i}] = {matched}, and the window becomes "
        "[{i}, {end}).",
    .reasons[WINDOW_ENDS_TEXT] =
        "z[{i} - {l}] = {entry_value} reaches the window's end, and nothing is left to compare "
        "after it: {table}[{i}] = {matched}.",

    .no_match = "No match.",
    .one_match = "1 match, at {matches}.",
    .many_matches = "{match_count} matches, at {matches}.",
    .no_border = "The pattern has no border, so its only period is its length, {size}.",
    .longest_border =
        "The longest border is {border}, so the shortest period is {size} - {border} = {period}.",
    .z_done = "Each equal pair moved the window's end right, so the work is linear.",
    .automaton = "The KMP automaton of {pattern}. A state is the length matched; on a mismatch, "
                 "follow the dashed edge and try again.",

    .step = "Step",
    .text = "text",
    .pattern = "pattern",
    .prefix = "prefix",
    .window = "window",
    .result = "Result",
    .comparisons = "Comparisons",
    .equal = "equal",
    .known = "known, not compared",
    .mismatch = "mismatch",
    .kept = "border kept",
    .back = "Back",
    .next = "Next",
    .play = "Play",
    .pause = "Pause",
    .keys = "← → step · Space plays · Home and End jump",
    .other = "other",
    .any = "any",
};
