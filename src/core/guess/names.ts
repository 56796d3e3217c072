// What a field's name says about it, in English and Japanese.
import { fold } from '../text';

/**
 * How a measure may be combined. A `flow` adds up every way, a `stock` at one time only, a `level` never.
 * A `score` adds up over the parts of one test. A `value` is whatever the other fields of its record say.
 */
export type MeasureKind = 'flow' | 'stock' | 'level' | 'score' | 'cumulative' | 'value' | 'unknown';

export interface MeasureName {
  kind: MeasureKind;
  /** How likely it is to be what the file is about. Counting the records has `COUNT_INTEREST`. */
  interest: number;
  isMoney?: boolean;
  isCount?: boolean;
  /** A thing can have it as well, as a product has a cost, so it adds up only over events and in statistics. */
  mayDescribe?: boolean;
}

export const COUNT_INTEREST = 2;

/** `takerNo`, `taker_no` and `Taker No.` all read "taker no". Statistics offices space out 人 口. */
export function wordsOf(name: string): string {
  return fold(name.replace(/([a-z])([A-Z])/g, '$1 $2'))
    .replace(/(?<=(?:^|[\s_])\p{sc=Han})\s+(?=\p{sc=Han}(?:$|[\s_(]))/gu, '')
    .replace(/[\s_.\-()[\]/:,@]+/g, ' ')
    .trim();
}

const choices = (list: string): string => list.trim().split(/\s+/).join('|').replaceAll('_', ' ');
/** Whole English words, also in the plural, or Japanese words anywhere. An underscore stands for a space. */
const has = (english: string, japanese = '(?!)'): RegExp =>
  new RegExp(`(?<![a-z])(?:${choices(english)})s?(?![a-z])|${choices(japanese)}`);

/** Words that name the measure only in the plural or at the end: `births` is a count, and `birth day` is not. */
const atHead = (words: string): string => `(?:${words.split(/\s+/).join('|')})(?=s|[_0-9]*$|_(?:usd|eur|gbp|jpy))`;

/** Numbers that measure nothing, even with a fraction. */
const POSITION = has(
  '(?:from|to|start|end)?(?:lat|lon|lng)(?:dd)? latitude long(?:$|dd) longitude coord coordinate easting northing version decimal_(?:date|year)',
  '緯度 経度 座標 [地時起終]点$ バージョン',
);
/** How much went into a record, which says nothing of what was found. */
const BOOKKEEPING = has('pixel_count (?:n|num)_?(?:pixel|obs) sample_?size', '画素数 標本数 サンプル数');
const CODE = has(
  String.raw`id #$ ^#[a-z]+ no$ nr [a-z]*num(?<!in?um|anum)$ number$ code codice c[oó]digo cd key ^idx$ ^index$ seq zip zipcode postal postcode phone telephone tel fax
  fips iso isbn sku pid uid uuid objectid port extension rank ranking position ^place$ flag flg ^is ^has ^unnamed
  ^(?:row|seed|run|trial|fold|round)$ (?:group|class|cluster|category|type|status|parent|level|tier|label|sex|gender|floor)$
  [a-z]+(?:code|flag) [a-z]+id(?<!(?:[ao]|[lq]u|[ao]l|ac|hum|\b[mb]|[ai]p|[gb]r|ov)id)$`,
  '番号 コード 順位 ランク フラグ 有無 電話 (?:区分|種別|組|学年|情報|番|階)$',
);
const COUNTED = has('^(?:total_)?(?:num|number|no_of|n)(?=_.) (?:count|cnt)$');
const RATE = has(
  `avg average mean median min minimum max maximum std stdev sd moe rate ratio pct percent percentage percentile share
  per capita density margin probability growth yoy mom qoq relative normali[sz]ed z_?score unique distinct term$`,
  '% 率 割合 比$ 比[0-9_] 平均 中位 中央値 最高 最低 最大 最小 単価 [当あ]たり 密度 偏差 ユニーク',
);
const INDEX = has('index idx', '指数');
const CUMULATIVE = has('cum cumul cumulative running_(?:total|sum) ytd mtd to_date accumulated odometer', '累計 累積');

const EVENTS = `order visit visitor view pageview click impression session download passenger trip ride case death birth
  injury accident incident vote medal byte goal attendance`;
const COUNT: MeasureName = { kind: 'flow', interest: 4, isCount: true, mayDescribe: true };

/** The first that matches holds. */
const MEASURES: [RegExp, MeasureName][] = [
  [CUMULATIVE, { kind: 'cumulative', interest: 2.5 }],
  [has('(?:ext|extended|total|line)_?price', '合計価格'), { kind: 'flow', interest: 6, isMoney: true }],
  [
    has('price salary wage rent close$ preis prix precio', '価格 単価 終値 [年月]収 [時月]給 給[与料] 賃金 家賃'),
    { kind: 'level', interest: 3 },
  ],
  [has('unit_cost', '原単価'), { kind: 'level', interest: 1.5 }],
  [has('balance saldo solde', '残高'), { kind: 'level', interest: 2.2 }],
  [has(`score ${atHead('(?<!dew_)point mark')}`, '点数 得点 成績 スコア 点$'), { kind: 'score', interest: 3.1 }],
  [has('rating satisfaction accuracy', '評価 満足度'), { kind: 'level', interest: 2.6 }],
  [
    has(
      'temp temperature delay duration latency elapsed ms expectancy expect yield',
      '気温 温度 寿命 応答時間 処理時間',
    ),
    { kind: 'level', interest: 2.4 },
  ],
  [
    has(
      `age length depth width height weight mass size speed wind pressure humidity high low open grade tenure bmi
      year month day minute`,
      '年齢 身長 体重 湿度 気圧 風速 速度 積雪 [始高安]値 [年月]数 [後過]日数',
    ),
    { kind: 'level', interest: 1 },
  ],
  [
    has(
      `pop population people inhabitant resident household inventory stock on_hand headcount employee employed
      unemployed staff student enrollment member subscriber follower active establishment hospitalized bed capacity asset`,
      '人口 世帯 在庫 資産 定員 病床 入院 重症 (?:学生|生徒|児童|従業[員者]|[会職教社]員|店舗|事業所)数',
    ),
    { kind: 'stock', interest: 4, mayDescribe: true },
  ],
  [
    has('tax vat discount tip toll shipping freight cogs budget', '税額 消費税 値引 割引 送料 手数料 原価 予算'),
    { kind: 'flow', interest: 3.5, isMoney: true, mayDescribe: true },
  ],
  [
    has(`${atHead('sale')} revenue turnover umsatz ventas ventes`, '売上(?!数|個|点|件) 売り上げ 販売額 销售额'),
    { kind: 'flow', interest: 7, isMoney: true },
  ],
  [
    has('amount amt (?:order|trade|contract)_value betrag montant importe', '金額 金额'),
    { kind: 'flow', interest: 6, isMoney: true },
  ],
  [
    has(
      'profit gross spend spending spent expense expenditure payment paid bill charge fee cost fare debit deposit withdrawal',
      '利益 収入 支出 入金 出金 費用 経費 料金 [^月年]額 _(?:千|万|百万|億)?円$ 預り 預入 引出 支払',
    ),
    { kind: 'flow', interest: 4.5, isMoney: true, mayDescribe: true },
  ],
  [
    has('^(?:total|subtotal|sum)$ (?:grand|line|order|invoice|net)_total', '^(?:合計|総計|小計|総数|計)$'),
    { kind: 'flow', interest: 5, mayDescribe: true },
  ],
  [has('total sum'), { ...COUNT, interest: 4.2 }],
  [
    has(`qty quantity ${atHead('unit')} menge quantité cantidad`, '数量 個数 出来高 販売[数量] 生産量 出荷量'),
    { kind: 'flow', interest: 4 },
  ],
  [
    has('sold volume hours target', '(?:勤務|残業|作業|労働)時間 工数'),
    { kind: 'flow', interest: 4, mayDescribe: true },
  ],
  [
    has(
      `count cnt ^n$ ^freq$ confirmed recovered injuries fatalities anzahl ${atHead(EVENTS)}`,
      '数(?:$|_) _[千万]?(?:人|件|個|台|本)$',
    ),
    COUNT,
  ],
  [has('precipitation rainfall', '降水量'), { kind: 'flow', interest: 2.3 }],
  [has(String.raw`value val estimate ^\$$`, '値$'), { kind: 'value', interest: 3.8 }],
];

export const UNKNOWN_MEASURE: MeasureName = { kind: 'unknown', interest: 1.2 };

/** What numbers under this name measure; undefined for codes, ranks and coordinates. */
export function measureNamed(name: string, areWhole = true): MeasureName | undefined {
  const words = wordsOf(name);
  const isCounted = COUNTED.test(words);
  const isCode = !isCounted && (areWhole ? CODE : HINTS.surelyCode).test(words);
  if (isCode || POSITION.test(words) || BOOKKEEPING.test(words)) return undefined;
  const named = MEASURES.find(([pattern]) => pattern.test(words))?.[1];
  if (INDEX.test(words)) return { kind: 'level', interest: 1.5 };
  if (RATE.test(words) && named?.kind !== 'level') return { kind: 'level', interest: named ? 2.1 : 1.5 };
  if (isCounted && named?.kind !== 'cumulative' && (named?.kind !== 'stock' || /people/.test(words))) return COUNT;
  return named ?? UNKNOWN_MEASURE;
}

const HINTS = {
  code: CODE,
  /** A code even where the rest of the name is a topic. */
  surelyCode: has('(?:id|code|cd|no|number)$', 'コード 番号'),
  position: has('index idx position pos seq sequence', '連番 順$'),
  /** What R and pandas call the row numbers that they write. */
  rowNumber: has('^(?:rownames|column_1|unnamed_0|index)$'),
  /** Whole numbers under such a name say which, not how much. */
  naming: has(
    `(?:name country region state province prefecture pref county city district ward tract precinct board zone station
    store branch dept department season)$(?<!s)`,
    '(?:地域|都道府県|市区?町村|店舗|部門|名)$',
  ),
  /** What a table of measurements sets out to explain. */
  outcome: has('^(?:target|label|class|outcome|result|diagnosis|quality|churn|attrition|survived)$'),
  ofPerson: has('^(?:age|sex|gender)$', '^(?:年齢|性別)$'),
  /** It doesn't say of what, so it may be of something that stays. */
  bareCount: has('^(?:count|cnt|n)$', '^人?数$'),
  /** What people usually break figures down by. */
  topic: has(
    `category categories type kind genre class segment group department dept division region area country state
    province prefecture pref county borough city branch store shop product item brand make channel status method species
    industry sector occupation job team subject level service`,
    '分類 カテゴリ 種類 品種 種別 区分 部門 部署 地域 地方 都道府県 市区?町村 店舗 支店 商品 品目 科目 費目 業種 産業 職業 職種 担当',
  ),
  remark: has('note comment remark memo description address url link email phone tel', '備考 メモ 住所 所在地 電話'),
  place: has('city town county state', '町 市 区 県'),
  /** Its keys say what the value of each record means. */
  indicator: has(
    'indicator measure metric variable series statistic stat parameter element pollutant scenario',
    '指標 表章 ^項目 系列 変数',
  ),
  /** The same people vote in each. */
  contest: has('^(?:race|office|contest)(?:_name)?$', '^選挙名$'),
  votes: has('vote', '票'),
  unit: has('^unit$ uom unit_of (?:measure|measurement|qty|quantity|value)_unit', '単位'),
  currency: has('currency ccy', '通貨'),
  inOneCurrency: has('usd eur jpy gbp', '円 ドル'),
  date: has('date time timestamp datetime ymd dt ts day month period at$ created updated', '日 年月 時刻'),
  /** Of a person or a thing, not of the record. */
  sideDate: has(
    'birth birthday born dob due (?:last)?updated? modified closed end expiry hire',
    '生年 誕生 更新 終了 期限 入社',
  ),
  year: has('year yr fy season start end from to born died birth death built founded', '年$ 年度 西暦'),
  month: has('(?:month|mon|mo)$ month_(?:no|num|number|of)', '^月度?$'),
  partOfTime: has(
    '(?:quarter|qtr|week|day|date|weekday|dow|hour|hr|minute|time|period)$(?<!s)',
    '^[日時週期]$ 四半期 曜日',
  ),
  /** It falls below zero as readily as it rises above. */
  signed: has('amount amt profit net total betrag montant importe', '金額 利益 損益 収支 差額'),
  population: has('pop population', '人口'),
  price: has('price', '価格'),
  quantity: has('qty quantity units', '数量 個数'),
  unitPrice: has('unit_?price ^price$ price_each price_per_unit', '単価'),
  moment: has('start end', '日時 時刻 開始 終了 発生 受付 出発 到着'),
  duration: has('duration elapsed hours length spent', '時間$'),
};

export function nameSuggests(hint: keyof typeof HINTS, name: string): boolean {
  return HINTS[hint].test(wordsOf(name));
}
