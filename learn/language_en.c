#include "learn/language.h"

const struct language english = {
    .tag = "en",
    .open_quote = "\"",
    .close_quote = "\"",
    .colon = ": ",
    .comma = ", ",
    .space = " ",

    .titles[ALGORITHM_NAIVE] = "Naive search for {pattern} in {text}",
    .titles[ALGORITHM_KMP] = "KMP search for {pattern} in {text}",
    .titles[ALGORITHM_KMP_STRONG] = "KMP search with the strong table for {pattern} in {text}",
    .titles[ALGORITHM_BORDERS] = "The border array of {pattern}",
    .titles[ALGORITHM_Z] = "The Z array of {pattern}",
    .titles[ALGORITHM_EXTEND] = "Extended KMP: {pattern} against each suffix of {text}",
    .titles[ALGORITHM_AHO_CORASICK] = "Aho-Corasick search for {patterns} in {text}",
    .titles[ALGORITHM_MANACHER] = "Manacher's palindromes of {pattern}",
    .nextval_search_title = "KMP search with nextval for {pattern} in {text}",
    .next_title = "The {table} table of {pattern}",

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
    .ideas[ALGORITHM_AHO_CORASICK] =
        "KMP for many patterns at once. They share a trie, in which a state is a prefix of some "
        "pattern. fail[v] is the state of the longest proper suffix of v that is in the trie too.",
    .ideas[ALGORITHM_MANACHER] =
        "A # in every gap gives each palindrome a centre. d[i] is how far the palindrome round i "
        "reaches on each side, which is also its length without the #s. The window is the "
        "palindrome that reaches furthest right so far: its centre is c, and its right edge r.",
    .next_idea =
        "Positions count from {base}. next[j] is where j goes after a mismatch at j: just past the "
        "longest border of the part before j. A border is a proper prefix that is also a suffix. "
        "next[{base}] = {none} means that i moves on.",
    .nextval_idea =
        "Positions count from {base}. nextval[j] is where j goes after a mismatch at j. It is like "
        "next[j], but skips the places that hold the same character as j, and so would fail again. "
        "{none} means that i moves on.",
    .next_building = "To find the entry after i, try to extend the border that ends before i.",
    .nextval_building = "To find entry i, compare its character with the one at j = next[i].",

    .phases[PHASE_TRIE] = "Building the trie",
    .phases[PHASE_LINKS] = "Adding failure links, shallow states first",
    .phases[PHASE_WALK] = "Walking the text",

    .reasons[NAIVE_MISMATCH] = "{got} ≠ {wanted}. Nothing is remembered, so the pattern moves 1 "
                               "and j goes back to {base}.",
    .reasons[NAIVE_MATCH] = "A match at {shift}. Nothing is remembered, so the pattern moves 1 and "
                            "j goes back to {base}.",
    .reasons[FIRST_SYMBOL_DIFFERS] =
        "{got} ≠ {wanted}. Nothing has matched, so the pattern moves 1, and i with it.",
    .reasons[MISMATCH_KEEPS_BORDER] =
        "{got} ≠ {wanted}. The longest border of the matched {matched_part} is {kept_part} "
        "({lookup}), so the pattern moves {slide} to keep it, and i stays.",
    .reasons[MISMATCH_WITHOUT_BORDER] =
        "{got} ≠ {wanted}. The matched {matched_part} has no border ({lookup}), so no "
        "match can start inside it: the pattern moves {move}, and i stays.",
    .reasons[STRONG_KEEPS_LONGEST] =
        "{got} ≠ {wanted}. The longest border of the matched {matched_part} is {kept_part}, and it "
        "is not followed by {wanted} ({lookup}), so the pattern moves {slide} to keep it.",
    .reasons[STRONG_KEEPS_SHORTER] =
        "{got} ≠ {wanted}. Each border of {matched_part} longer than {kept} is followed by "
        "{wanted} and would fail again ({lookup}), so the pattern moves {slide}.",
    .reasons[STRONG_KEEPS_EMPTY] =
        "{got} ≠ {wanted}. The matched {matched_part} has no border, and the pattern does not "
        "start with {wanted} ({lookup}), so it moves {move} to try its start at i.",
    .reasons[STRONG_PASSES_SYMBOL] =
        "{got} ≠ {wanted}. Each border of {matched_part}, even the empty one, is followed by "
        "{wanted} and would fail again ({lookup}), so the pattern moves {move}, past i.",
    .reasons[MATCH_KEEPS_BORDER] =
        "A match at {shift}. The pattern's longest border {kept_part} may start the next match, "
        "so it moves {slide} to keep it.",
    .reasons[MATCH_WITHOUT_BORDER] =
        "A match at {shift}. The pattern has no border, so matches cannot overlap and it moves "
        "its whole length, {move}.",
    .reasons[FIRST_MATCH] = "A match at {shift}. It is the first, so the search stops.",
    .reasons[TEXT_ENDS] = "The text ends with only {matched_part} matched, so the search is over.",

    .reasons[BORDER_OF_ONE_SYMBOL] =
        "A border is shorter than its string, so one character has none: border[0] = 0.",
    .reasons[BORDER_GROWS] =
        "{got} = {wanted}, so the border grows to {kept_part}: border[{i}] = {kept}.",
    .reasons[BORDER_FALLS_BACK] =
        "{got} ≠ {wanted}, so {matched_part} cannot grow. The next border to try is its own "
        "longest, of length {lookup}: the prefix moves {move}, and i stays.",
    .reasons[BORDER_IS_EMPTY] =
        "{got} ≠ {wanted}, and no shorter border is left to try: border[{i}] = 0.",

    .reasons[NEXT_OF_FIRST_SYMBOL] =
        "Nothing stands before the first character, so j has nowhere to go back to: {written}.",
    .reasons[NEXT_OF_SECOND_SYMBOL] =
        "One character stands before the second, and it has no border: {written}.",
    .reasons[NEXT_GROWS] =
        "{got} = {wanted}, so the border grows to {kept_part}, and the next entry points just past "
        "it: {written}.",
    .reasons[NEXT_FALLS_BACK] =
        "{got} ≠ {wanted}, so {matched_part} cannot grow. The next border to try is its own "
        "longest: j goes back to {lookup}, and i stays.",
    .reasons[NEXT_IS_EMPTY] =
        "{got} ≠ {wanted}, so j falls to {lookup}: no border is left to try, and {written}.",
    .reasons[NEXTVAL_IS_NEXT] =
        "{lookup}. Position {i} holds {got} and position {j} holds {wanted}. They differ, so it is "
        "worth trying there: {written}.",
    .reasons[NEXTVAL_SKIPS] =
        "{lookup}. Positions {i} and {j} both hold {got}, so a mismatch would happen again there. "
        "Take nextval[{j}] instead: {written}.",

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

    .reasons[NO_MIRROR_ENDS_STRING] =
        "This is an end of the string, with nothing to compare: {written}.",
    .reasons[NO_MIRROR_DIFFERS] =
        "i is not left of the right edge, so no mirror helps. {left} ≠ {right}: {written}.",
    .reasons[NO_MIRROR_GROWS] =
        "i is not left of the right edge, so no mirror helps. Comparing outward gives {written}, "
        "and the right edge moves to {reach}.",
    .reasons[MIRROR_GIVES_ANSWER] =
        "The mirror of i in the centre {centre} is j = {entry}. {lookup} stops short of the "
        "window's edge, so copy it without comparing: {written}.",
    .reasons[MIRROR_STAYS] =
        "The mirror of i is j = {entry}. {lookup} reaches the window's edge, so take {known} as "
        "known and compare beyond the right edge. {left} ≠ {right}: {written}.",
    .reasons[MIRROR_GROWS] =
        "The mirror of i is j = {entry}. {lookup} reaches the window's edge, so take {known} as "
        "known and compare beyond the right edge. That adds {gained}: {written}, and the edge "
        "moves to {reach}.",
    .reasons[MIRROR_ENDS_STRING] = "The mirror of i is j = {entry}. {lookup} reaches the window's "
                                   "edge, and the string ends at the right edge: {written}.",

    .reasons[TRIE_GROWS] =
        "Insert {upper}: follow the edges that exist, and add {gained} more. The pattern ends at "
        "state {state_number}.",
    .reasons[TRIE_HAS_PATH] =
        "Insert {upper}: its whole path exists already. The pattern ends at state {state_number}.",
    .reasons[LINK_OF_FIRST_SYMBOL] =
        "Link {state}. Its only proper suffix is the empty one, which is the root: {link}.",
    .reasons[LINK_FALLS_BACK] =
        "Link {state}. Failure links lead from its parent to {probe}, which has no edge {symbol}, "
        "so follow one more, to {target}.",
    .reasons[LINK_FOUND] =
        "Link {state}. Failure links lead from its parent to {probe}, whose edge {symbol} goes to "
        "{target}: {link}.",
    .reasons[LINK_TO_ROOT] =
        "Link {state}. Failure links lead from its parent to the root, which has no edge {symbol}, "
        "so no proper suffix is in the trie: {link}.",
    .reasons[WALK_FOLLOWS_EDGE] = "From {state}, the edge {symbol} goes to {target}.",
    .reasons[WALK_FOLLOWS_LINK] =
        "There is no edge {symbol} from {state}, so follow its failure link to {target}, and i "
        "stays.",
    .reasons[WALK_STAYS_AT_ROOT] =
        "No pattern starts with {symbol}, so stay at the root, and i moves on.",

    .j_goes_back = "Now j = {entry_value}.",
    .j_leaves_pattern = "In the code, that is j = {entry_value} and then 1 added to both i and j.",
    .patterns_end = "Patterns end there, or along its failure links. Found at {found}.",
    .root = "the root",
    .other_state = "state {number} ({string})",

    .no_match = "No match.",
    .one_match = "1 match, at {matches}.",
    .many_matches = "{match_count} matches, at {matches}.",
    .no_border = "The pattern has no border, so its only period is its length, {size}.",
    .longest_border =
        "The longest border is {border}, so the shortest period is {size} - {border} = {period}.",
    .z_done = "Each equal pair moved the window's end right, so the work is linear.",
    .first_match = "The first match is at {matches}. Comparisons up to there: {comparisons}.",
    .longest_slide = "The longest slide after a mismatch was {longest_slide}.",
    .no_slide = "There was no mismatch, so the longest slide was 0.",
    .possible_slide = "In any text, the longest slide that this table gives is {possible_slide}.",
    .longest_palindrome = "The longest palindrome is {palindrome}, of length {palindrome_size}.",
    .trie_legend = "A pattern ends at each state in brackets.",
    .trie_caption =
        "The Aho-Corasick automaton of {patterns}. A pattern ends at each double circle. "
        "With no edge for a character, follow the dashed failure link and try again.",
    .automaton = "The KMP automaton of {pattern}. A state is the length matched; on a mismatch, "
                 "follow the dashed edge and try again.",

    .step = "Step",
    .text = "text",
    .pattern = "pattern",
    .prefix = "prefix",
    .window = "window",
    .string = "string",
    .state = "state",
    .trie = "trie",
    .path = "path",
    .mirror = "mirror",
    .link = "failure link (those to the root are left out)",
    .ends = "a pattern ends",
    .finished = "finished",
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
