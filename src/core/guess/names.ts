// What a field's name says about its part in a table, in English and Japanese.
import { has, isA, wordsOf } from './words';

const CODE = has(
  String.raw`id #$ ^#[a-z]*[a-rt-z]$ no$ [a-z]*[b-df-hj-mp-tv-z]no$ nr [a-z]*num(?<!in?um|anum)$ number$ code codice c[oó]digo cd key ^idx$ ^index$ seq zip zipcode postal postcode phone telephone tel fax
  fips naics ^geo$ iso isbn issn doi sku pid uid uuid objectid ^n03_007$ mrn ssn upc ean gtin [a-z]{2,}(?<!oe)cd$ last_?(?:4|four) cvv port extension footnote rank ranking position ^place$ flag flg ^is ^has ^unnamed
  ^(?:row|seed|run|trial|fold|round)$ (?:group|class|cluster|category|type|status|parent|level|tier|label|sex|gender|floor)$
  [a-z]+(?:code|flag) [a-z]+id(?<!(?:[ao]|[lq]u|va?l|sol|ac|hum|\b[mb]|[ai]p|[gb]r|ov)id)$ ^seqn$ zcta`,
  '番号 コード 順位 ランク フラグ 有無 電話 (?:区分|種別|組|学年|情報|番|階)$',
);

const TOPICS = {
  english: `category categories subcategory type kind genre class segment group department dept division region area country
    state province prefecture pref county borough city branch store shop product item brand make maker manufacturer channel
    status method species industry sector occupation job team club party subject level service continent carrier airline
    agency ministry regione? provincia pays bundesland kategorie categor[ií]a`,
  japanese: `分類 カテゴリ ジャンル 種類 品種 種別 区分 部門 部署 地域 地方 エリア 都道府県 市区?町村 店舗 支店 商品 製品 品目 科目 費目 業種 産業 職業
    職種 担当者? 政党 党派 会派 チーム 球団 省庁 メーカー?`,
};

const EVENTS = {
  english:
    'outcome churn(?:ed)? attrition survived conver(?:ted|sion) exited clicked purchased admit(?:ted)? approved (?:is_)?fraud',
  japanese: '購入 合否 解約 退職',
};

const PART_OF_NAME = '(?:first|last|middle|given|family|nick|sur|f|l)_?name';

const HINTS = {
  code: CODE,
  /** A code even where the rest of the name is a topic. */
  surelyCode: has('(?:id|code|cd|no|number)$', 'コード 番号'),
  position: has(
    'in_session index idx position pos seq sequence line_?(?:item|n(?:o|um|umber))',
    '連番 行番号 明細番号 枝番 順$',
  ),
  /** One such thing has a number, and several have a count. */
  occasion: has(
    '(?<!(?:^|_)(?:n|no|num|of|new|total|count|daily|sum|confirmed)_)(?:order|case|session|trip|ride|incident|accident|visit)$(?<!s)',
  ),
  /** It counts the rounds of a run, such as a model's training. */
  round: has('^(?:iter|iteration|epoch|step)$'),
  /** What R and pandas call the row numbers that they write. */
  rowNumber: has('^(?:rownames|column_1|unnamed_0|index)$'),
  /** Whole numbers under such a name say which, not how much. */
  naming: has(
    `(?:name country region state province prefecture pref county city district ward tract precinct board zone station
    store branch route dept department season episode)$(?<!s)`,
    '(?:地域|都道府県|市区?町村|店舗|部門|名|型)$',
  ),
  /** What a table of measurements sets out to explain. */
  outcome: has(
    `^(?:target label class result diagnosis quality default response ${EVENTS.english})$`,
    `^(?:結果|判定|${EVENTS.japanese})$`,
  ),
  /** An outcome that either comes about or doesn't. */
  event: has(`^(?:y response ${EVENTS.english})$`, `^(?:${EVENTS.japanese})$`),
  /** What is left over, though it may begin like a total: `All other offences`. */
  rest: has('other elsewhere misc', 'その他'),
  question: /[?？]|(?:[でま]すか|ください|下さい)/,
  /** It holds whatever the field before it names. */
  entry: has('^(?:value|val|answer|ans|response)$', '^(?:値|回答|内容)$'),
  age: has('age edad alter', '年齢'),
  ofPerson: has('^(?:age|sex|gender)$', '^(?:年齢|性別)$'),
  /** It doesn't say of what, so it may be of something that stays. */
  bareCount: has('^(?:count|cnt|n)$', '^人?数$'),
  /** What people usually break figures down by. */
  topic: isA(TOPICS.english, TOPICS.japanese),
  /** What they break them down by next. */
  trait: isA(
    `platform plan nationality ethnicity race sex gender religion education role position pos cause purpose reason treatment
    condition variety league conference supplier vendor priority severity device browser neighbou?rhood district ward
    municipality zone section route origin destination fuel crop disease offen[cs]e diet`,
    '地区 性別 年代 階級 守備 ポジション 用途 目的 原因 死因 路線 取引先 クラス 学年 国籍? 方法 類型',
  ),
  /** It has to do with a topic, as the code of a region does. */
  nearTopic: has(TOPICS.english, TOPICS.japanese),
  /** The names of the things that a list is of. */
  title: isA('name title nome nombre nom', '名 名前 名称 タイトル 件名'),
  /** It says how a record was kept or spelt, not what it is about. */
  technical: has(
    `${PART_OF_NAME} user_?name prefix suffix dscr kana furigana yomi(?:gana)? path href file
    filename icon image img ^top(?=_) (?:min|max)(?:imum|imo|ima)? hash token source format version uom unit_of flag checksum password`,
    '^(?:姓|名)$ カナ かな ふりがな フリガナ よみ 読み 英字 出典 形式 単位',
  ),
  /** People share one by chance. */
  partOfName: has(PART_OF_NAME, '^(?:姓|名)$'),
  remark: has(
    'note comment remark memo (?<=[a-z]_)text$ description address url link email phone tel',
    '備考 メモ 住所 所在地 電話',
  ),
  place: has('city town county state', '町 市 区 県'),
  /** Its keys say what the value of each record means. */
  indicator: has(
    'indicator measure metric variable series statistic stat parameter element pollutant scenario',
    '指標 表章 ^項目 (?<!時)系列 変数',
  ),
  /** The same people vote in each. */
  contest: has('^(?:race|office|contest)(?:_name|_title)?$', '^選挙名$'),
  candidate: has('^(?:candidate|choice|option)(?:_or_option)?(?:_name)?$', '^候補者(?:氏?名)?$'),
  votes: has('vote', '票'),
  unit: has(
    '^unit(?:_(?:en|ja|name|label))?$ uom unit_of (?:measure|measurement|qty|quantity|value|pricing|usage|consumed|billing)_unit',
    '単位',
  ),
  /** It says what span of time or what sort of figure a number is. */
  basis: has(
    'period basis frequency adjust(?:ed|ment) (?:data|value)_?(?:format|type) scalar multiplier',
    '期間 基準 季節調整',
  ),
  recurrence: has('frequency recurrence cycle interval period', '頻度 周期'),
  currency: has('currency ccy', '通貨'),
  inOneCurrency: has('usd eur jpy gbp', '円 ドル'),
  date: has('date time timestamp datetime ymd dt ts day month period at$ created updated', '日 年月 時刻'),
  surelyDate: has('^date date$ timestamp', '年月日 日付 日時'),
  /** When a record was entered or dealt with, which may be long after what it tells of. */
  laterDate: has(
    'created added inserted entered ship(?:ped|ping)? deliver(?:y|ed) resolved',
    '作成 追加 登録 出荷 発送 納品',
  ),
  /** Of a person or a thing, not of the record. */
  sideDate: has(
    'birth birthday born dob due (?:last)?updated? modified revised load(?:ed)? synced ingested extracted emitted etl closed end expiry hire termination last latest',
    '生年 誕生 更新 変更 終了 期限 入社 退職 直近 最終',
  ),
  year: has('year yr fy season cycle start end from to born died birth death built founded', '年$ 年度 西暦'),
  month: has('(?:month|mon|mo)$ month_(?:no|num|number|of)', '^月度?$'),
  partOfTime: has(
    '(?<!per_)(?:quarter|qtr|week|day|date|weekday|dow|hour|hr|minute|time|period)$(?<!s) (?:day|week)_of_(?:the_)?(?:week|month|year)',
    '^[日時週期]$ 四半期 曜日',
  ),
  /** It falls below zero as readily as it rises above. */
  signed: has('amount amt profit net total betrag montant importe', '金額 利益 損益 収支 差額'),
  population: has('pop population', '人口'),
  price: has('price rent', '価格 家賃 賃料'),
  goals: has('score goal', '得点 スコア'),
  neverZero: has('rating$ page_count bmi height weight pressure glucose', '評価$ 身長 体重 血圧'),
  /** Of a firm it is takings, and of staff or stock a ratio. */
  turnover: has('turnover'),
  closingPrice: has('close$', '終値'),
  volume: has('volume', '出来高'),
  quantity: has('qty quantity units', '数量 個数'),
  unitPrice: has('unit_?price ^price$ price_each price_per_unit', '単価'),
  moment: has('start end', '日時 時刻 開始 終了 発生 受付 出発 到着'),
  duration: has('duration elapsed hours length spent', '時間$'),
};

export function nameSuggests(hint: keyof typeof HINTS, name: string): boolean {
  return HINTS[hint].test(wordsOf(name));
}

/** `weight_unit` says what `net_weight` is in. */
export function isUnitOf(field: string, measure: string): boolean {
  const words = wordsOf(field).split(' ');
  const rest = words.filter((word) => word !== 'unit' && word !== 'units');
  return rest.length < words.length && rest.every((word) => wordsOf(measure).split(' ').includes(word));
}

/** Whether this is what readers call a field that has no name. */
export function isUnnamed(name: string): boolean {
  return /^(?:_c|col(?:umn_)?)\d+$/.test(name);
}
