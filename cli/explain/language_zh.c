#include "explain/language.h"

const struct language chinese = {
    .tag = "zh-Hans",
    .open_quote = "「",
    .close_quote = "」",
    .colon = "：",

    .titles[ALGORITHM_NAIVE] = "朴素匹配：在{text}中查找{pattern}",
    .titles[ALGORITHM_KMP] = "KMP 算法：在{text}中查找{pattern}",
    .titles[ALGORITHM_KMP_STRONG] = "KMP 算法（nextval 优化）：在{text}中查找{pattern}",
    .titles[ALGORITHM_BORDERS] = "求{pattern}的前缀函数（border 数组）",
    .titles[ALGORITHM_Z] = "求{pattern}的 Z 函数",
    .titles[ALGORITHM_EXTEND] = "扩展 KMP：{pattern}与{text}各后缀的最长公共前缀",

    .ideas[ALGORITHM_NAIVE] = "在主串的每个位置上，从左到右逐个比较字符。下标从 0 开始。",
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

    .reasons[NAIVE_MISMATCH] =
        "{got}≠{wanted}，失配。朴素算法不利用已有的比较结果，模式串右移 1 位，j 回到 0。",
    .reasons[NAIVE_MATCH] =
        "在位置 {shift} 匹配成功。朴素算法不利用已有的比较结果，模式串右移 1 位，j 回到 0。",
    .reasons[FIRST_SYMBOL_DIFFERS] =
        "{got}≠{wanted}，第一个字符就失配，模式串右移 1 位，i 随之前进。",
    .reasons[MISMATCH_KEEPS_BORDER] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}的最长相等前后缀是{kept_part}"
        "（border[{entry}] = {kept}），所以模式串右移 {matched} - {kept} = {move} 位，"
        "让前缀对齐后缀，i 不回溯。",
    .reasons[MISMATCH_WITHOUT_BORDER] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}没有相等前后缀（border[{entry}] = 0），"
        "匹配不可能从其中开始，所以模式串右移 {move} 位，i 不回溯。",
    .reasons[STRONG_KEEPS_LONGEST] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}的最长相等前后缀是{kept_part}，"
        "且该前缀的下一个字符不是{wanted}（strong[{entry}] = {kept}），"
        "所以模式串右移 {matched} - {kept} = {move} 位。",
    .reasons[STRONG_KEEPS_SHORTER] =
        "{got}≠{wanted}，失配。{matched_part}中长度大于 {kept} 的相等前后缀，"
        "下一个字符都是{wanted}，必然再次失配（strong[{entry}] = {kept}），"
        "所以模式串直接右移 {matched} - {kept} = {move} 位。",
    .reasons[STRONG_KEEPS_EMPTY] =
        "{got}≠{wanted}，失配。已匹配的{matched_part}没有相等前后缀，而首字符不是{wanted}"
        "（strong[{entry}] = 0），所以模式串右移 {move} 位，用首字符与 i 处比较。",
    .reasons[STRONG_PASSES_SYMBOL] =
        "{got}≠{wanted}，失配。j 能回退到的位置上都是{wanted}，必然再次失配"
        "（strong[{entry}] = -1），所以模式串直接右移 {move} 位，i 前进 1 位。",
    .reasons[MATCH_KEEPS_BORDER] =
        "在位置 {shift} 匹配成功。模式串的最长相等前后缀{kept_part}可能是下一次匹配的开头，"
        "所以保留它，右移 {matched} - {kept} = {move} 位。",
    .reasons[MATCH_WITHOUT_BORDER] = "在位置 {shift} 匹配成功。模式串没有相等前后缀，"
                                     "两次匹配不会重叠，所以整体右移 {move} 位。",
    .reasons[TEXT_ENDS] = "主串已到末尾，只匹配了{matched_part}，查找结束。",

    .reasons[BORDER_OF_ONE_SYMBOL] = "前后缀不能是整个串，所以单个字符没有：border[0] = 0。",
    .reasons[BORDER_GROWS] = "{got}={wanted}，相等前后缀延长为{kept_part}：border[{i}] = {kept}。",
    .reasons[BORDER_FALLS_BACK] =
        "{got}≠{wanted}，{matched_part}无法延长。下一个候选是它自己的最长相等前后缀，"
        "所以 j 回退到 border[{entry}] = {kept}，前缀右移 {move} 位，i 不动。",
    .reasons[BORDER_IS_EMPTY] = "{got}≠{wanted}，且 j 已经是 0，无法再回退：border[{i}] = 0。",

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

    .no_match = "没有找到匹配。",
    .one_match = "共 1 处匹配，起始位置：{matches}。",
    .many_matches = "共 {match_count} 处匹配，起始位置：{matches}。",
    .no_border = "整个串没有相等前后缀，所以最小周期就是串长 {size}。",
    .longest_border =
        "整个串的最长相等前后缀长度为 {border}，所以最小周期是 {size} - {border} = {period}。",
    .z_done = "每次比较成功都使窗口右端右移，所以总时间是线性的。",
    .automaton = "{pattern}的 KMP 自动机。状态是已匹配的长度；失配时沿虚线回退，再重新比较。",

    .step = "步骤",
    .text = "主串",
    .pattern = "模式串",
    .prefix = "前缀",
    .window = "窗口",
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
