"""Draws logs whose lines are in several encodings, and says where a pattern truly is in them."""
from typing import NamedTuple

from harness import occurrences


class Language(NamedTuple):
    encodings: tuple
    words: tuple
    sentences: tuple


LANGUAGES = (
    Language(("gbk",), ("状态", "文件", "连接", "服务器"), (
        "服务器的状态正常，可以继续使用", "无法打开文件，请检查路径是否正确",
        "连接已经断开，正在重新连接服务器", "用户修改了文件的状态")),
    Language(("big5",), ("錯誤", "檔案", "功能", "設定"), (
        "讀取檔案時發生錯誤，請稍後再試", "這個功能需要先完成設定", "許多設定已經成功寫入檔案")),
    Language(("cp932", "iso2022_jp"), ("表示", "設定", "ファイル", "できません"), (
        "このファイルは画面に表示できません", "設定を保存してから終了してください",
        "ソフトの設定ファイルを表示します")),
    Language(("iso2022_kr",), ("파일", "오류"), (
        "파일을 읽는 동안 오류가 났습니다", "새 파일을 만들었습니다")),
    Language(("cp1251", "koi8_r"), ("файл", "ошибка", "Сервер", "запрос"), (
        "Не удалось открыть файл, это ошибка чтения", "Сервер принял запрос и ждёт ответа",
        "Новый файл записан, запрос выполнен")),
    Language(("latin_1",), ("café", "leçon", "fermé", "déjà"), (
        "Le café est déjà fermé à cette heure", "La leçon a été reportée après le déjeuner",
        "Le fichier de la leçon est fermé")),
)
PLAIN_LINES = ("request served in 12 ms", "ok", "", "cache is warm | ok", r"saved to C:\logs\today")
PLAIN_WORDS = ("ok", "served", "e", "|", "\\", "INFO", "t")
PREFIXES = ("", "", "INFO ", "12:07:31 [worker] ", "ok=")


class Line(NamedTuple):
    text: str
    encoding: str

    def stored(self):
        return self.text.encode(self.encoding)

    def is_legacy(self):
        return self.stored() != self.text.encode()


class Log:
    """A few languages, each in UTF-8 and in one legacy encoding."""

    def __init__(self, chance):
        self.chance = chance
        self.kinds = [(language, chance.choice(language.encodings))
                      for language in chance.sample(LANGUAGES, chance.randint(1, 3))]
        self.ending = chance.choice(("\n", "\n", "\n", "\r\n"))

    def line(self, legacy_share=0.4, plain_share=0.3, repeats=1):
        chance = self.chance
        language, encoding = chance.choice(self.kinds)
        is_plain = chance.random() < plain_share
        sentence = chance.choice(PLAIN_LINES if is_plain else language.sentences)
        body = chance.choice((" ", "")).join([sentence] * repeats)
        return Line(chance.choice(PREFIXES) + body + self.ending,
                    encoding if not is_plain and chance.random() < legacy_share else "utf-8")

    def lines(self):
        legacy_share = self.chance.choice((0.1, 0.5, 0.9))
        return [self.line(legacy_share) for _ in range(self.chance.choice((2, 5, 20, 60)))]

    def word(self):
        if self.chance.random() < 0.25:
            return self.chance.choice(PLAIN_WORDS)
        return self.chance.choice(self.chance.choice(self.kinds)[0].words)

    def pattern(self):
        """A word, a part of a sentence, or the end of one line and the start of another."""
        chance = self.chance
        first, second = (self.line().text.strip() or "ok" for _ in range(2))
        start = chance.randrange(len(first))
        return chance.choices((self.word(), first, first[start:start + chance.randint(1, 4)],
                               f"{first[-chance.randint(1, 3):]}\n{second[:chance.randint(0, 3)]}"),
                              (6, 1, 2, 2))[0]

    def large(self, size):
        """Stretches of different make, with words alone, and lines longer than a section."""
        chance = self.chance
        data = bytearray()
        while len(data) < size:
            shares = chance.choice((0, 0, 0.05, 0.5, 1)), chance.choice((0, 0.5, 0.95, 1, 1))
            block = b"".join(self.line(*shares).stored() for _ in range(chance.choice((1, 9, 40))))
            data += block * (chance.choice((300, 9000, 70_000, 200_000)) // len(block) + 1)
            if chance.random() < 0.3:
                data += self.line(0.7, 0.2, chance.choice((300, 1500, 5000))).stored()
            language, encoding = chance.choice(self.kinds)
            data += (chance.choice(language.words) + self.ending).encode(encoding)
        return bytes(data)


def stored(lines):
    return b"".join(line.stored() for line in lines)


def placed(lines):
    """Each line with its number, and the offset of its start."""
    start = 0
    for number, line in enumerate(lines, 1):
        yield number, start, line
        start += len(line.stored())


def columns(line, word):
    return [start + 1 for start in occurrences(line.text, word)]
