/*
 * The frequencies come from the translated messages of Debian's programs. The lists of ideographs
 * also have a few dozen that are common in other prose.
 */
#include "encodings/languages.h"

const struct language languages[LANGUAGE_COUNT] = {
    {{"éè", "àêçô", "âîûùëïœ"}, 0},                                     /* French */
    {{"üäöß", "", "é"}, 0},                                             /* German */
    {{"óáíñé", "ú", "ü"}, 0},                                           /* Spanish */
    {{"ãçáéí", "óõúê", "âôà"}, 0},                                      /* Portuguese */
    {{"èà", "òùéì", ""}, 0},                                            /* Italian */
    {{"оеаинтрсвл", "кмдпуяыьзбгчй", "хжшюцщэфъё"}, 0},                 /* Russian */
    {{"äöå", "", "é"}, 1},                                              /* Swedish and Finnish */
    {{"æøå", "", "é"}, 1},                                              /* Danish and Norwegian */
    {{"łżąęśóć", "ń", "ź"}, 1},                                         /* Polish */
    {{"íářčéýžěš", "ů", "úóňťď"}, 1},                                   /* Czech */
    {{"ışçüğö", "İ", "âîû"}, 1},                                        /* Turkish */
    {{"оаниевтрі", "кспдлумзябйчьг", "жцєфхюшїщґ"}, 1},                 /* Ukrainian */
    {{"αοετινρσ", "μηπκυςλίδγέήόάχω", "θφύβώξζψϊϋΐ"}, 1},               /* Greek */
    {{"יותמהלרנשאב", "קפדסעגםחכטןצ", "זךץף"}, 1},                       /* Hebrew */
    {{"اليمرتون", "ةفدعسبحقكهأج", "صطخإشذغضزىثئءظآؤ"}, 1},              /* Arabic */
    {{"าอรมกนเง่้ัี", "ดลแตบไยสวขทพจหปคะชำใิืุู็์", "ถฟโผณซญภึศษธๆฉฝฮฐฤฎฏฒ๊๋ฯ"}, 1}, /* Thai */
    {{"áéíóöő", "üú", "ű"}, 2},                                         /* Hungarian */
    {{"ăîşţșț", "â", ""}, 2},                                           /* Romanian */
    {{"čšćžđ", "", ""}, 2},                                             /* Croatian and Slovene */
    {{"áčíýúťéž", "ľš", "óôňäĺďŕ"}, 2},                                 /* Slovak */
    {{"óàéí", "èòçú", "ïü"}, 2},                                        /* Catalan */
    {{"đươôêăâáà\u0301\u0300\u0323\u0309\u0303", "óùíúéè", ""}, 2}, /* Vietnamese, as in CP1258 */
    {{"аеноитрс", "вдпзклмъябучг", "жйфцшщхюь"}, 2},                /* Bulgarian */
    {{"šėųįąž", "čū", "ę"}, 3},                                     /* Lithuanian */
    {{"āēīš", "ļūņķ", "žģč"}, 3},                                   /* Latvian */
    {{"äõü", "ö", "šž"}, 3},                                        /* Estonian */
    {{"аеионртс", "купдвмзјлбг", "њчшцљжћхфђџѓќѕ"}, 3},             /* Serbian and Macedonian */
    {{"анр", "ыкелітдвпсяцмозуьўэчгб", "йшфжюхё"}, 3},              /* Belarusian */
    {{"اينردهتوم", "بشسکلپفزخگع", "صقجحطچظذغآضثژئ"}, 3},            /* Persian */
    {{"ðáíæ", "óöúþ", "ýé"}, 5},                                    /* Icelandic */
    {{"", "ĉĝŭŝ", "ĵĥ"}, 5},                                        /* Esperanto */
    {{"", "ġħżċ", "à"}, 5},                                         /* Maltese */
};

const char vowels[] = "аеёиоуыэюяіїєъαεηιουωάέήίόύώ";
const char final_letters[] = "ςםןךץףةى";
const char inner_letters[] = "ьыъςßğąęůěńņļة";
const char glides[] = "йў"; /* They follow a vowel. */

/* These may touch a letter. */
const char punctuation[] = "\u00a0‘’“”„«»–—…¡¿ºª®™،؛؟׳״";
const char usual_signs[] = "©°±§·•€£¥µ×²³½№´\u200e\u200f";

#define WIDE_PUNCTUATION "\u3000，。、：；！？（）「」“”…"

static const char simplified_chinese[] = WIDE_PUNCTUATION
    "《》—男女省县"
    "一上下不与且东两个中串临为主义之也书了事于些交京人仅从仓他代令以们件任份会但位体何作你使供保"
    "信修值偏像允元入全公共关其具内写冲准出函分列则创删别到制前加务动助包化北匹区单南印压原去参发"
    "取变口句只可号司合同名后向否含启告员命和器回因围国图在地址坏块型域基处备复外多大天太失头好如"
    "始子字存学它安完定实家容宽密对导将小少就展属山工已市带常年并序库应度建开式引张归当录径很得心"
    "必志忽态性息您想意成我或户所打执扩找择持指按换据排接控描提搜操支收改放政效数整文新方无日时明"
    "是显更替最月有服期未本机权李束条来构析果查标格档检模次止正此段每比民求没法注海消添清源点版特"
    "状王环现理生用由电略的目相看知码确示禁称移程空窗端符第等签算管类系素索级线组终经结给统缓编缩"
    "缺置老者而联能自至色节范获行表被装西要规视解触警计认记许设访证识试话询该语误说请读调象败起超"
    "跟路跳车转软载辑输达过运返还这进远连述退送选通道那部都配里重量金钥链锁错键长闭问间限除隔集需"
    "非面页项须预题验默";

static const char traditional_chinese[] = WIDE_PUNCTUATION
    "一上下不並中串主之也了事交人他代令以件任份伺但位何作你併使來供保信修個們值做停備傳像儲允元先"
    "入內全兩公其具出函分切列別刪到制則前功加動包化北區南印即原去參及取只可台司合同名向否含告命和"
    "啟單器回因國圍圖在地址型域執基塊境增壓外多大天太失套好如始子字存學它安完定家容密實寫寬封將尋"
    "對小少就尾屬山工已市常年序底度庫建式引張強影很後徑得從心必快忽性息您想意態憑憶應成我或所找指"
    "按排接控描提換援損搜擇支改放政效敗整數文料新方於日明是時暫更替最會月有服期未本李束東析果查格"
    "案條標模樣機檔檢欄權次止正此段每比民求沒法消清源準為無版物特狀王現理生產用由留略異當發白的盤"
    "目相看知確碼示移程稱空窗立章端符第等算管範簽籤系級素索終組結給統經網線編縮缺置群義老者而能自"
    "至與色處號行衝表被補裝裡製複西要覆規視解計訊記設許註試話該語誤說請證識警譯讀變資超路跳蹤車軟"
    "載輸轉述追送這通連進過道遠選還邊那部都配重量金鈕錄錯鍵鎖鑰長閉開間關限除陳隔離電需非面音頁項"
    "須預頭題顏類顯驗體點";

static const char japanese[] = WIDE_PUNCTUATION
    "ー・々"
    "一上下不与両並中了予事二互京人今他付代令以件会位体作使例依保信個値停側像優元先入全共内再処出"
    "分切列初別利制刻削前割力加効動化区単印参取受古句可右号各合同名向否含告呼命問回囲国圧在型域報"
    "場境壊変外多大失始子字存学完定実容密対小尾展属山左帰常幅年序度庫式引張当形待後得御復必応思性"
    "情想意態成戻所扱択拡持指挿接換操改敗数整文新方既日明時暗更書替最月有期未末本条来東果査格検構"
    "様標権機次止正求決法注済準演点無照特状現理環生用田画番異発白的目直相知破確示社私秒移種空端符"
    "算範約素索細終組結統継続線縮置署義翻者能自致色行表装複要見規視覧解言計記設許訳証試話詳認語誤"
    "読識警象起超足車辞込返述追送通連進違適選部都配釈重量録鍵長開間関限除際集電非項順頭題類";

static const char korean[] =
    "가각간값같개거건검것게결경계고공과관교구국권규그근기길김까께꾸끝나내너널네년는능니닙다단당대"
    "더데덱도동되된됨됩두뒤드든들디딩따때또라람래랜램러런럼레렉려력렬령로록롤료룹류르른를름리릴림"
    "링마만말매메면명모목못무문미민밋바박반받발방배백버번범법베변별병보복본볼부분브블비사삭산상새"
    "색생서석선설성세션소속수순숫스습시식신실십쓰쓸아안않알압았야약어언업없었에여역연열영예오올옵"
    "와외요용우운울원월위유으은을음의이인일읽임입있자작잘장재잭저적전절접정제젝젯져조종죠주준줄중"
    "증지진집째쪽참찾처청체초최추축출치카칼커컨코크클키타태택터턴테텍템토통트티파패퍼페포표프플필"
    "하학한할함합항해했행허헤현형호화확환활회";

enum { KANA = 1, WIDE_ASCII = 5, EVERYDAY = 6, SIGN = 8, RARE = 11, EXTENDED = 12, ODD = 14 };

static const struct pair_range gbk[] = {
    {0x81, 0xfe, 0x40, 0xfe, EXTENDED}, {0xa1, 0xa9, 0x40, 0xfe, ODD},
    {0xaa, 0xaf, 0xa1, 0xfe, ODD},      {0xf8, 0xfe, 0xa1, 0xfe, ODD},
    {0xa1, 0xa2, 0xa1, 0xfe, SIGN},     {0xa3, 0xa3, 0xa1, 0xfe, WIDE_ASCII},
    {0xa9, 0xa9, 0xa4, 0xef, SIGN},     {0xb0, 0xd7, 0xa1, 0xfe, EVERYDAY},
    {0xd8, 0xf7, 0xa1, 0xfe, RARE},     {0},
};

/* Hong Kong's version is the same, with the first two ranges added. */
static const struct pair_range big5_hkscs[] = {
    {0x87, 0xfe, 0x40, 0x7e, RARE},
    {0x87, 0xfe, 0xa1, 0xfe, RARE},
    {0xa1, 0xa2, 0x40, 0x7e, SIGN},
    {0xa1, 0xa2, 0xa1, 0xfe, SIGN},
    {0xa3, 0xa3, 0x40, 0x7e, ODD},
    {0xa3, 0xa3, 0xa1, 0xe1, ODD},
    {0xa4, 0xc6, 0x40, 0x7e, EVERYDAY},
    {0xa4, 0xc5, 0xa1, 0xfe, EVERYDAY},
    {0xc9, 0xf9, 0x40, 0x7e, RARE},
    {0xc9, 0xf9, 0xa1, 0xfe, RARE},
    {0},
};

static const struct pair_range shift_jis[] = {
    {0x81, 0x81, 0x40, 0xfc, SIGN},     {0x82, 0x82, 0x4f, 0x9a, WIDE_ASCII},
    {0x82, 0x82, 0x9f, 0xf1, KANA},     {0x83, 0x84, 0x40, 0xd6, ODD},
    {0x83, 0x83, 0x40, 0x96, KANA},     {0x87, 0x87, 0x40, 0x9c, SIGN},
    {0x88, 0x88, 0x9f, 0xfc, EVERYDAY}, {0x89, 0x98, 0x40, 0xfc, EVERYDAY},
    {0x99, 0x9f, 0x40, 0xfc, RARE},     {0xe0, 0xea, 0x40, 0xfc, RARE},
    {0xed, 0xee, 0x40, 0xfc, EXTENDED}, {0xf0, 0xf9, 0x40, 0xfc, ODD},
    {0xfa, 0xfc, 0x40, 0xfc, EXTENDED}, {0},
};

static const struct pair_range euc_jp[] = {
    {0x8e, 0x8e, 0xa1, 0xdf, EVERYDAY},   {0xa1, 0xa2, 0xa1, 0xfe, SIGN},
    {0xa3, 0xa3, 0xb0, 0xfa, WIDE_ASCII}, {0xa4, 0xa5, 0xa1, 0xf6, KANA},
    {0xa6, 0xa8, 0xa1, 0xf1, ODD},        {0xb0, 0xcf, 0xa1, 0xfe, EVERYDAY},
    {0xd0, 0xf4, 0xa1, 0xfe, RARE},       {0},
};

static const struct pair_range cp949[] = {
    {0x81, 0xc6, 0x41, 0x5a, EXTENDED}, {0x81, 0xc5, 0x61, 0x7a, EXTENDED},
    {0x81, 0xc5, 0x81, 0xfe, EXTENDED}, {0xa1, 0xa4, 0xa1, 0xfe, SIGN},
    {0xa5, 0xac, 0xa1, 0xfe, ODD},      {0xb0, 0xc8, 0xa1, 0xfe, EVERYDAY + 1},
    {0xca, 0xfd, 0xa1, 0xfe, EXTENDED}, {0},
};

const struct pair_layout pair_layouts[FIRST_CODE_PAGE] = {
    [AS_GBK] = {gbk, traditional_chinese, simplified_chinese},
    [AS_BIG5] = {big5_hkscs + 2, NULL, traditional_chinese},
    [AS_BIG5_HKSCS] = {big5_hkscs, NULL, traditional_chinese},
    [AS_CP932] = {shift_jis, NULL, japanese},
    [AS_SHIFT_JIS] = {shift_jis, NULL, japanese},
    [AS_EUC_JP] = {euc_jp, NULL, japanese},
    [AS_CP949] = {cp949, NULL, korean},
};
