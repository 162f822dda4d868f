// The words of the page's own controls. Those about a trace come from the engine.

/** @type {Record<string, Record<string, string>>} */
export const LABELS = {
  en: {
    "tag": "en",
    "name": "kmpx playground",
    "algorithm": "Algorithm",
    "pattern": "Pattern",
    "string": "String",
    "patterns": "Patterns, one on each line",
    "text": "Text",
    "style": "Table",
    "first": "Stop at the first match",
    "compare": "Run naive beside it",
    "practice": "Practise the table",
    "examples": "Examples",

    "algorithm naive": "Naive search",
    "algorithm kmp": "KMP search",
    "algorithm kmp-strong": "KMP with the strong table",
    "algorithm borders": "Build KMP's table",
    "algorithm z": "Z array",
    "algorithm extend": "Extended KMP",
    "algorithm aho-corasick": "Aho-Corasick",
    "algorithm manacher": "Manacher",

    "style borders": "borders",
    "style next0": "next from -1",
    "style next": "next from 1",
    "style nextval0": "nextval from -1",
    "style nextval": "nextval from 1",

    "no pattern": "Type a pattern, or pick an example.",
    "no string": "Type a string, or pick an example.",
    "no text": "Type a text, or pick an example.",
    "symbols": "That is too long to show: the limit is {0} characters for the text, and {0} " +
      "for the patterns.",
    "steps": "That would take too many steps to show: the limit is {0}. Try a shorter input.",
    "matches": "That has too many matches to show: the limit is {0}. Try a shorter input.",

    "code": "In C (values as the marked line begins)",
    "copy": "Copy",
    "copied": "Copied",
    "from 1": "The strings start at index 1: their element 0 is unused.",
    "extra entry": "The table has one more entry than is shown, to go on after a match.",
    "gaps": "s is the string with its #s, and n counts them too.",
    "bytes": "The values count characters. In C a char is one byte, so on this input the code " +
      "would count UTF-8 bytes.",
    "trie": "The arrays start as zeros, and states as 1. Each state has a row in go.",

    "check": "Check",
    "reveal": "Show the answers",
    "erase": "Start again",
    "all right": "Every entry is right.",
    "score": "Right: {0}. Wrong: {1}. Blank: {2}.",
    "other style": " Your row is right in another convention: {0}.",
    "you wrote": "You wrote {0} = {1}. ",
    "not a number": "{0} must be a whole number.",
  },
  zh: {
    "tag": "zh-Hans",
    "name": "kmpx 算法演示",
    "algorithm": "算法",
    "pattern": "模式串",
    "string": "字符串",
    "patterns": "模式串（每行一个）",
    "text": "主串",
    "style": "数组的写法",
    "first": "首次匹配后停止",
    "compare": "与朴素算法对比",
    "practice": "填表练习",
    "examples": "示例",

    "algorithm naive": "朴素匹配（BF）",
    "algorithm kmp": "KMP 匹配",
    "algorithm kmp-strong": "KMP 匹配（strong 数组）",
    "algorithm borders": "求前缀函数 / next 数组",
    "algorithm z": "Z 函数",
    "algorithm extend": "扩展 KMP",
    "algorithm aho-corasick": "AC 自动机",
    "algorithm manacher": "Manacher 算法",

    "style borders": "前缀函数（PM）",
    "style next0": "next（首项 -1）",
    "style next": "next（首项 0）",
    "style nextval0": "nextval（首项 -1）",
    "style nextval": "nextval（首项 0）",

    "no pattern": "请输入模式串，或选择一个示例。",
    "no string": "请输入字符串，或选择一个示例。",
    "no text": "请输入主串，或选择一个示例。",
    "symbols": "输入太长，无法演示：主串和模式串各不能超过 {0} 个字符。",
    "steps": "步骤太多，无法演示：最多 {0} 步。请缩短输入。",
    "matches": "匹配太多，无法演示：最多 {0} 处。请缩短输入。",

    "code": "C 代码（变量为执行标记行之前的值）",
    "copy": "复制",
    "copied": "已复制",
    "from 1": "字符串从下标 1 开始存放，0 号单元不用。",
    "extra entry": "数组比图中多一项，用于匹配成功后继续查找。",
    "gaps": "s 是插入 # 之后的串，n 是它的长度。",
    "bytes": "这里的变量按字符计数。C 的 char 只有一个字节，对此输入，代码会按 UTF-8 字节计数。",
    "trie": "各数组初始为 0，states 初始为 1；go 的每一行对应一个状态。",

    "check": "检查",
    "reveal": "显示答案",
    "erase": "重做",
    "all right": "全部正确。",
    "score": "正确 {0} 项，错误 {1} 项，未填 {2} 项。",
    "other style": "你填的是另一种写法的正确答案：{0}。",
    "you wrote": "你填的是 {0} = {1}。",
    "not a number": "{0} 应填整数。",
  },
};

/** @type {Record<string, Record<string, string>>} Short enough to stand beside a count. */
const SEARCH_NAMES = {
  en: { "name naive": "Naive", "name kmp": "KMP", "name kmp-strong": "KMP with nextval" },
  zh: { "name naive": "朴素算法", "name kmp": "KMP", "name kmp-strong": "KMP（nextval）" },
};

/**
 * What the player calls the algorithms, in place of the command's names such as kmp-strong.
 * @param {import("./settings.js").Settings} settings
 * @returns {Record<string, string>}
 */
export function algorithmNames({ algorithm, lang }) {
  if (algorithm === "naive" || algorithm === "kmp") return SEARCH_NAMES[lang];
  return { ...SEARCH_NAMES[lang], [`name ${algorithm}`]: LABELS[lang][`algorithm ${algorithm}`] };
}

/**
 * @param {string} template
 * @param {(string | number)[]} values
 */
export function format(template, ...values) {
  return template.replace(/\{(\d)\}/g, (_, place) => String(values[Number(place)]));
}
