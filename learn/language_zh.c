#include "learn/language.h"

const struct language chinese = {
    .tag = "zh-Hans",
    .open_quote = "「",
    .close_quote = "」",
    .colon = "：",
    .comma = "、",
    .space = "",

    .titles[ALGORITHM_NAIVE] = "朴素匹配：在{text}中查找{pattern}",
    .titles[ALGORITHM_KMP] = "KMP 算法：在{text}中查找{pattern}",
    .titles[ALGORITHM_KMP_STRONG] = "KMP 算法（nextval 优化）：在{text}中查找{pattern}",
    .titles[ALGORITHM_BORDERS] = "求{pattern}的前缀函数（border 数组）",
    .titles[ALGORITHM_Z] = "求{pattern}的 Z 函数",
    .titles[ALGORITHM_EXTEND] = "扩展 KMP：{pattern}与{text}各后缀的最长公共前缀",
    .titles[ALGORITHM_AHO_CORASICK] = "AC 自动机：在{text}中查找{patterns}",
    .titles[ALGORITHM_MANACHER] = "Manacher 算法：求{pattern}的回文半径",
    .nextval_search_title = "KMP 算法（nextval 数组）：在{text}中查找{pattern}",
    .next_title = "求{pattern}的 {table} 数组",

    .ideas[ALGORITHM_NAIVE] = "在主串的每个位置上，从左到右逐个比较字符。下标从 {base} 开始。",
    .ideas[ALGORITHM_KMP] = "border[j] 是模式串前 j + 1 个字符的最长相等前后缀（不含自身）的长度，"
                            "即前缀函数，也叫部分匹配表。下标从 0 开始。",
    .ideas[ALGORITHM_KMP_STRONG] =
        "strong[j] 是在 j 处失配后 j 应回退到的位置，已跳过注定再次失配的位置；"
        "-1 表示 i 也要前进。下标从 0 开始，各项加 1 就是教材中从 1 开始的 nextval。",
    .ideas[ALGORITHM_BORDERS] =
        "border[i] 是模式串前 i + 1 个字符的最长相等前后缀（不含自身）的长度。"
        "求法是让模式串与自己匹配，尝试延长上一个相等前后缀。下标从 0 开始。",
    .ideas[ALGORITHM_Z] = "z[i] 是从 i 开始的后缀与整个模式串的最长公共前缀的长度。"
                          "窗口 [l, r) 是目前右端点最靠右的匹配段（Z-box）。下标从 0 开始。",
    .ideas[ALGORITHM_EXTEND] =
        "extend[i] 是主串从 i 开始的后缀与模式串的最长公共前缀的长度，z 是模式串的 Z 函数。"
        "窗口 [l, r) 是目前右端点最靠右的匹配段。下标从 0 开始。",
    .ideas[ALGORITHM_AHO_CORASICK] =
        "AC 自动机是 KMP 在多个模式串上的推广。把模式串建成字典树，每个状态是某个模式串的前缀。"
        "失配指针 fail[v] 指向 v 在字典树中的最长真后缀。下标从 0 开始。",
    .ideas[ALGORITHM_MANACHER] =
        "在每个空隙插入 #，回文串就都有了中心。d[i] 是以 i 为中心的回文半径（不含中心），"
        "恰好等于去掉 # 后的回文长度。窗口是目前右端点最靠右的回文串，中心为 c，右边界为 r。"
        "下标从 0 开始。",
    .next_idea = "下标从 {base} 开始。next[j] 是在 j 处失配后 j 应回退到的位置，"
                 "等于 j 之前的子串的最长相等前后缀长度{plus_base}。"
                 "next[{base}] = {none} 表示 i 也要前进。",
    .nextval_idea = "下标从 {base} 开始。nextval 是修正后的 next 数组：若回退到的字符与 j 处相同，"
                    "必然再次失配，就继续回退。{none} 表示 i 也要前进。",
    .next_building = "求 next[i + 1] 时，尝试延长 i 之前的相等前后缀。",
    .nextval_building = "求 nextval[i] 时，比较位置 i 与位置 j = next[i] 上的字符。",

    .phases[PHASE_TRIE] = "建立字典树",
    .phases[PHASE_LINKS] = "按层构造失配指针",
    .phases[PHASE_WALK] = "扫描主串",

    .reasons[NAIVE_MISMATCH] =
        "{got}≠{wanted}，失配。朴素算法不利用已有的比较结果，模式串右移 1 位，j 回到 {base}。",
    .reasons[NAIVE_MATCH] =
        "在位置 {shift} 匹配成功。朴素算法不利用已有的比较结果，模式串右移 1 位，j 回到 {base}。",
    .reasons[FIRST_SYMBOL_DIFFERS] =
        "{got}≠{wanted}，第一个字符就失配，模式串右移 1 位，i 随之前进。",
    .reasons[MISMATCH_KEEPS_BORDER] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}的最长相等前后缀是{kept_part}"
        "（{lookup}），所以模式串右移 {slide} 位，"
        "让前缀对齐后缀，i 不回溯。",
    .reasons[MISMATCH_WITHOUT_BORDER] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}没有相等前后缀（{lookup}），"
        "匹配不可能从其中开始，所以模式串右移 {move} 位，i 不回溯。",
    .reasons[STRONG_KEEPS_LONGEST] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}的最长相等前后缀是{kept_part}，"
        "且该前缀的下一个字符不是{wanted}（{lookup}），"
        "所以模式串右移 {slide} 位。",
    .reasons[STRONG_KEEPS_SHORTER] =
        "{got}≠{wanted}，失配。{matched_part}中长度大于 {kept} 的相等前后缀，"
        "下一个字符都是{wanted}，必然再次失配（{lookup}），"
        "所以模式串直接右移 {slide} 位。",
    .reasons[STRONG_KEEPS_EMPTY] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}没有相等前后缀，而首字符不是{wanted}"
        "（{lookup}），所以模式串右移 {move} 位，用首字符与 i 处比较。",
    .reasons[STRONG_PASSES_SYMBOL] =
        "{got}≠{wanted}，失配。j 能回退到的位置上都是{wanted}，必然再次失配"
        "（{lookup}），所以模式串直接右移 {move} 位，i 前进 1 位。",
    .reasons[MATCH_KEEPS_BORDER] =
        "在位置 {shift} 匹配成功。模式串的最长相等前后缀{kept_part}可能是下一次匹配的开头，"
        "所以保留它，右移 {slide} 位。",
    .reasons[MATCH_WITHOUT_BORDER] = "在位置 {shift} 匹配成功。模式串没有相等前后缀，"
                                     "两次匹配不会重叠，所以整体右移 {move} 位。",
    .reasons[FIRST_MATCH] = "在位置 {shift} 首次匹配成功，查找结束。",
    .reasons[TEXT_ENDS] = "主串已到末尾，只匹配了{matched_part}，查找结束。",

    .reasons[BORDER_OF_ONE_SYMBOL] = "前后缀不能是整个串，所以单个字符没有：border[0] = 0。",
    .reasons[BORDER_GROWS] = "{got}={wanted}，相等前后缀延长为{kept_part}：border[{i}] = {kept}。",
    .reasons[BORDER_FALLS_BACK] =
        "{got}≠{wanted}，{matched_part}无法延长。下一个候选是它自己的最长相等前后缀，"
        "所以 j 回退到 {lookup}，前缀右移 {move} 位，i 不动。",
    .reasons[BORDER_IS_EMPTY] = "{got}≠{wanted}，且 j 已经是 0，无法再回退：border[{i}] = 0。",

    .reasons[NEXT_OF_FIRST_SYMBOL] = "第一个字符之前没有字符，j 无处回退，规定 {written}。",
    .reasons[NEXT_OF_SECOND_SYMBOL] = "第二个字符之前只有一个字符，没有相等前后缀：{written}。",
    .reasons[NEXT_GROWS] =
        "{got}={wanted}，相等前后缀延长为{kept_part}，下一项指向该前缀的下一位：{written}。",
    .reasons[NEXT_FALLS_BACK] =
        "{got}≠{wanted}，{matched_part}无法延长。下一个候选是它自己的最长相等前后缀，"
        "所以 j 回退到 {lookup}，i 不动。",
    .reasons[NEXT_IS_EMPTY] =
        "{got}≠{wanted}，j 回退到 {lookup}，已没有相等前后缀可试：{written}。",
    .reasons[NEXTVAL_IS_NEXT] = "{lookup}。位置 {i} 是{got}，位置 {j} 是{wanted}，两者不同，"
                                "回退后值得再比较，无需修正：{written}。",
    .reasons[NEXTVAL_SKIPS] = "{lookup}。位置 {i} 和位置 {j} 都是{got}，回退后必然再次失配，"
                              "所以改取 nextval[{j}]：{written}。",

    .reasons[Z_OF_WHOLE_STRING] = "整个串与自身完全相同：z[0] = {matched}。",
    .reasons[OUTSIDE_WINDOW_DIFFERS] =
        "i 不在窗口内，只能从头比较。{got}≠{wanted}，所以 {table}[{i}] = 0。",
    .reasons[OUTSIDE_WINDOW_MATCHES] = "i 不在窗口内，只能从头比较。匹配了{matched_part}，"
                                       "所以 {table}[{i}] = {matched}，窗口更新为 [{i}, {end})。",
    .reasons[WINDOW_GIVES_ANSWER] =
        "窗口与模式串的前缀相同，i 对应其中的位置 {i} - {l} = {entry}。"
        "z[{entry}] = {matched} 未到窗口右端，无需比较，直接得到 {table}[{i}] = {matched}。",
    .reasons[WINDOW_STAYS] =
        "z[{i} - {l}] = {entry_value} 已到窗口右端，前 {known} 个字符必然相同，从窗口外接着比较。"
        "{got}≠{wanted}，所以 {table}[{i}] = {matched}。",
    .reasons[WINDOW_GROWS] =
        "z[{i} - {l}] = {entry_value} 已到窗口右端，前 {known} 个字符必然相同，从窗口外接着比较。"
        "又匹配了 {gained} 个，所以 {table}[{i}] = {matched}，窗口更新为 [{i}, {end})。",
    .reasons[WINDOW_ENDS_TEXT] = "z[{i} - {l}] = {entry_value} 已到窗口右端，"
                                 "后面没有字符可比，所以 {table}[{i}] = {matched}。",

    .reasons[NO_MIRROR_ENDS_STRING] = "i 在串的一端，无法向两侧扩展：{written}。",
    .reasons[NO_MIRROR_DIFFERS] =
        "i 不在右边界左侧，没有对称点可用。{left}≠{right}，所以 {written}。",
    .reasons[NO_MIRROR_GROWS] = "i 不在右边界左侧，没有对称点可用。"
                                "向两侧扩展得到 {written}，右边界更新为 {reach}。",
    .reasons[MIRROR_GIVES_ANSWER] = "i 关于中心 {centre} 的对称点是 j = {entry}。"
                                    "{lookup} 未到窗口边界，无需比较，直接得到 {written}。",
    .reasons[MIRROR_STAYS] = "i 的对称点是 j = {entry}。{lookup} 已到窗口边界，半径至少为 {known}，"
                             "从右边界之外接着比较。{left}≠{right}，所以 {written}。",
    .reasons[MIRROR_GROWS] = "i 的对称点是 j = {entry}。{lookup} 已到窗口边界，半径至少为 {known}，"
                             "从右边界之外接着比较。又扩展了 {gained} 位，所以 {written}，"
                             "右边界更新为 {reach}。",
    .reasons[MIRROR_ENDS_STRING] = "i 的对称点是 j = {entry}。{lookup} 已到窗口边界，"
                                   "而右边界就是串的末尾，所以 {written}。",

    .reasons[TRIE_GROWS] = "插入{upper}：沿已有的边向下走，再新建 {gained} 个状态。"
                           "该模式串在状态 {state_number} 结束。",
    .reasons[TRIE_HAS_PATH] = "插入{upper}：整条路径已经存在。该模式串在状态 {state_number} 结束。",
    .reasons[LINK_OF_FIRST_SYMBOL] =
        "求{state}的失配指针。它的真后缀只有空串，所以指向根：{link}。",
    .reasons[LINK_FALLS_BACK] = "求{state}的失配指针。从父结点沿失配指针到达{probe}，"
                                "它没有{symbol}边，所以继续跳到{target}。",
    .reasons[LINK_FOUND] = "求{state}的失配指针。从父结点沿失配指针到达{probe}，"
                           "它的{symbol}边通向{target}：{link}。",
    .reasons[LINK_TO_ROOT] = "求{state}的失配指针。从父结点沿失配指针到达根，"
                             "根没有{symbol}边，所以只能指向根：{link}。",
    .reasons[WALK_FOLLOWS_EDGE] = "从{state}沿{symbol}边走到{target}。",
    .reasons[WALK_FOLLOWS_LINK] = "{state}没有{symbol}边，沿失配指针跳到{target}，i 不回溯。",
    .reasons[WALK_STAYS_AT_ROOT] = "没有模式串以{symbol}开头，停在根，i 前进 1 位。",

    .j_goes_back = "此时 j = {entry_value}。",
    .j_leaves_pattern = "在代码中，就是先令 j = {entry_value}，再把 i 和 j 同时加 1。",
    .patterns_end = "该状态或其失配链上有模式串结束，匹配位置：{found}。",
    .root = "根",
    .other_state = "状态 {number}{string}",

    .no_match = "没有找到匹配。",
    .one_match = "共 1 处匹配，起始位置：{matches}。",
    .many_matches = "共 {match_count} 处匹配，起始位置：{matches}。",
    .no_border = "整个串没有相等前后缀，所以最小周期就是串长 {size}。",
    .longest_border =
        "整个串的最长相等前后缀长度为 {border}，所以最小周期是 {size} - {border} = {period}。",
    .z_done = "每次比较成功都使窗口右端右移，所以总时间是线性的。",
    .first_match = "首次匹配的位置是 {matches}，到匹配成功为止共比较 {comparisons} 次。",
    .longest_slide = "本次失配后模式串向右滑动的最长距离是 {longest_slide}。",
    .no_slide = "本次没有发生失配，最长滑动距离为 0。",
    .possible_slide = "按此表，对任意主串，失配时向右滑动的最长距离是 {possible_slide}。",
    .longest_palindrome = "最长回文子串是{palindrome}，长度为 {palindrome_size}。",
    .trie_legend = "方括号表示有模式串在该状态结束。",
    .trie_caption = "{patterns}的 AC 自动机。双圈表示模式串结束；"
                    "没有对应的边时，沿虚线（失配指针）跳转后重试。",
    .automaton = "{pattern}的 KMP 自动机。状态是已匹配的长度；失配时沿虚线回退，再重新比较。",

    .step = "步骤",
    .text = "主串",
    .pattern = "模式串",
    .prefix = "前缀",
    .window = "窗口",
    .string = "字符串",
    .state = "状态",
    .trie = "字典树",
    .path = "当前路径",
    .mirror = "对称点",
    .link = "失配指针（指向根的省略）",
    .ends = "模式串结束",
    .finished = "已结束",
    .result = "结果",
    .comparisons = "比较次数",
    .equal = "相等",
    .known = "已知相等，不再比较",
    .mismatch = "失配",
    .kept = "保留的前后缀",
    .back = "上一步",
    .next = "下一步",
    .play = "播放",
    .pause = "暂停",
    .keys = "← → 单步 · 空格键播放 · Home、End 跳到首尾",
    .other = "其他",
    .any = "任意",
};
