// What a number's name says about it, in English and Japanese.
import { nameSuggests } from './names';
import { atHead, has, wordsOf } from './words';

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
  /** It is a share or a mean already, so an average of several needs weights. */
  isRatio?: boolean;
  /** A thing can have it as well, as a product has a cost, so it adds up only over events and in statistics. */
  mayDescribe?: boolean;
  /** It adds up from day to day, as rain does, but not from place to place. */
  addsOverTimeOnly?: boolean;
  /** It is called a total of something unknown, which may be a test's marks. */
  mayBeMarks?: boolean;
}

export const COUNT_INTEREST = 2;
/** That of a number that only qualifies another. */
export const ASIDE_INTEREST = 0.3;

/** Numbers that measure nothing, even with a fraction. */
const POSITION = has(
  '(?:from|to|start|end|home|travel|dest|orig|pickup|dropoff)?(?:lat|lon|lng)(?:dd)? [a-z]+(?:latitude|longitude) ^c?[xyz]_?(?:axis|coord) latitude? long(?:$|dd) longt?itude? coord coordinate easting northing version decimal_(?:date|year)',
  '緯度 経度 座標 [地時起終]点$ バージョン',
);
/** How much went into a record, which says nothing of what was found. */
const BOOKKEEPING = has(
  'pixel_count (?:n|num)_?(?:pixel|obs) sample_?size (?:sampl(?:e|ing)|survey)_w(?:eigh)?t fnlwgt recaptcha',
  '画素数 標本数 サンプル数',
);
/** How sure another number is. */
const UNCERTAINTY = has(
  'lower$ upper$ (?:lower|upper)_(?:bound|limit|ci|confidence) ci(?:[0-9]+[lu]b[a-z]*)? se$ std_?err(?:or)? (?:standard|std)_(?:error|dev|deviation) moe p_?value',
  '標準誤差 標準偏差 信頼区間',
);
const COUNTED = has(
  '^(?:total_)?(?:num|number|no_of|n)(?=_(?!(?:of_)?(?:year|month|week|day)s?$).) (?:count|cnt)(?:$|_by) ^count_of [a-z]+(?<!dis|ac|vis)count$',
);
const RATE = has(
  `avg average mean median min minimum max maximum std stdev sd moe rate ratio pct perc percent percentage percentile share
  prop proportion prevalence per over_(?:pop|population) capita density margin probability growth yoy mom qoq relative normali[sz]ed z_?score unique distinct term$`,
  '% 率 割合 比$ 比[0-9_] 平均 中位 中央値 最高 最低 最大 最小 単価 [当あ]たり 密度 偏差 ユニーク',
);
const INDEX = has('index idx', '指数');
const LENGTH_OF_TEXT = has('(?:word|char|character)_?count', '文字数');
const CUMULATIVE = has(
  'cum cumul cumulative cumulated running_(?:total|sum) ytd mtd to_date accumulated odometer ltv lifetime',
  '累計 累積',
);

const EVENTS = `order visit visitor view pageview click impression (?<!in_)session download passenger trip ride case death birth
  injury accident incident vote medal byte goal attendance arrest`;
/** A word in the plural says what is counted, unless it is a unit or only ends like a plural. */
const PLURAL =
  /(?<![a-z])(?!series|species|news|mins|secs|hrs|yrs|lbs|kms|pts|abs|obs|yes|bonus|others)[a-z]{2,}[^isua\d ]s$/;
export const SCORE: MeasureName = { kind: 'score', interest: 3.1 };
const COUNT: MeasureName = { kind: 'flow', interest: 4, isCount: true, mayDescribe: true };

/** The first that matches holds. */
const MEASURES: [RegExp, MeasureName][] = [
  [CUMULATIVE, { kind: 'cumulative', interest: 2.5 }],
  [has('(?:ext|extended|total|line)_?price', '合計価格'), { kind: 'flow', interest: 6, isMoney: true }],
  // A cloud bill has many costs, of which this one is paid. Its usage is hours on one line and bytes on the next.
  [has('(?:unblended|billed)_cost'), { kind: 'flow', interest: 7.5, isMoney: true }],
  [has('usage_amount'), { kind: 'value', interest: 1 }],
  [
    has(
      'price salary wage rent (?:adj)?close$ preis prix precio',
      '価格 単価 地価 終値 [年月]収 [時月]給 年俸 給[与料] 賃金 家賃 賃料',
    ),
    { kind: 'level', interest: 3 },
  ],
  [has('(?<!low_|high_)income$ earning$', '所得$'), { kind: 'level', interest: 2.8 }],
  [has('unit_cost ^(?:product|prod|prd|item|standard)_cost', '原単価 標準原価'), { kind: 'level', interest: 1.5 }],
  [has('balance saldo solde', '残高'), { kind: 'level', interest: 2.2 }],
  [
    has(`score ${atHead('(?<!(?:dew|melting|boiling|freezing|flash|set)_)point mark')}`, '点数 得点 成績 スコア 点$'),
    SCORE,
  ],
  [
    has('rating satisfaction accuracy happiness gpa midterm mpg hwy', '評価 満足度 燃費'),
    { kind: 'level', interest: 2.6 },
  ],
  [
    has(
      '(?:max|min|avg|mean|a)?temp t(?:max|min|avg) temperature delay duration latency elapsed ms millis expectancy expect life_?exp yield calories time_(?:spent|(?:in_)?hour)',
      '気温 温度 寿命 応答時間 処理時間',
    ),
    { kind: 'level', interest: 2.4 },
  ],
  [
    has(
      `age length distance depth width height weight mass size speed wind windspeed pressure humidity high low open grade tenure bmi
      year month week day minute second degree mile meter metre inch(?:es)? elevation altitude floor cylinder serving (?:exchange|fx)_rate`,
      '年齢 標高 身長 体重 湿度 気圧 風速 速度 積雪 [始高安]値 [年月]数 [後過]日数 試合数',
    ),
    { kind: 'level', interest: 1 },
  ],
  [
    has(
      `pop population popolazione poblaci[oó]n people inhabitant resident household inventory stock on_hand headcount employed
      unemployed enrollment subscriber follower active establishment hospitalized bed capacity asset
      ${atHead('employee staff student member')}`,
      '人口 世帯 在庫 資産 定員 病床 入院 重症 (?:学生|生徒|児童|従業[員者]|[会職教社]員|店舗|事業所)数',
    ),
    { kind: 'stock', interest: 4, mayDescribe: true },
  ],
  [
    has('tax vat discount tip toll shipping freight cogs budget', '税額 消費税 値引 割引 送料 手数料 原価 予算'),
    { kind: 'flow', interest: 3.5, isMoney: true, mayDescribe: true },
  ],
  [
    has(
      `${atHead('sale')} revenue turnover umsatz ventas ventes vendas receita faturamento ingresos`,
      '売上(?!数|個|点|件) 売り上げ 販売額 销售额',
    ),
    { kind: 'flow', interest: 7, isMoney: true },
  ],
  [
    has('amount amt (?:order|trade|contract)_value betrag montant importe', '金額 金额'),
    { kind: 'flow', interest: 6, isMoney: true },
  ],
  [
    has(
      `profit gross spend spending spent expense expenditure payment paid bill charge fee cost fare debit deposit withdrawal
      donation subsidy export import ^(?:euro?|usd|dollar|gbp|jpy|yen)$`,
      '利益 収入 支出 入金 出金 費用 経費 料金 [^月年]額 _(?:千|万|百万|億)?円$ 預り 預入 引出 支払',
    ),
    { kind: 'flow', interest: 4.5, isMoney: true, mayDescribe: true },
  ],
  [
    has('^(?:total|subtotal|sum)$ (?:grand|line|order|invoice|net)_total', '^(?:合計|総計|小計|総数|計)$'),
    { kind: 'flow', interest: 5, mayDescribe: true },
  ],
  [has('(?:total|totale|sum)$'), { ...COUNT, interest: 4.2, mayBeMarks: true }],
  [has('total totale sum'), { ...COUNT, interest: 4.2 }],
  [
    has(
      `qty quantity ${atHead('unit')} menge quantité cantidad quantidade qtde?`,
      '数量 個数 出来高 販売[数量] 生産量 出荷量',
    ),
    { kind: 'flow', interest: 4 },
  ],
  [
    has(
      'sold volume demand (?<![0-9]_)hours target tradeflow (?:electricity|power|gross|net)_generation',
      '(?:勤務|残業|作業|労働)時間 工数 (?:排出|消費|発電|使用|処理|収穫|漁獲|輸[出入]|交通)量',
    ),
    { kind: 'flow', interest: 4, mayDescribe: true },
  ],
  [
    has(
      `count cnt ^n$ ^freq$ confirmed recovered ridership injuries fatalities anzahl ${atHead(EVENTS)}`,
      '数(?:$|_) _[千万]?(?:人|件|個|台|本)$',
    ),
    COUNT,
  ],
  [has('precipitation rainfall', '降水量'), { kind: 'flow', interest: 2.3, addsOverTimeOnly: true }],
  [has(String.raw`value val ^numeric$ ^data$ estimate ^\$$`, '値$'), { kind: 'value', interest: 3.8 }],
];

/** Numbers that look like counts, under a name in the plural such as `arrivals`, or as the only ones of their table. */
export const LIKELY_COUNT: MeasureName = { ...COUNT, interest: 2.3 };

export function isPlural(name: string): boolean {
  return PLURAL.test(wordsOf(name));
}

export const UNKNOWN_MEASURE: MeasureName = { kind: 'unknown', interest: 1.2 };

/** What numbers under this name measure; undefined for codes, ranks and coordinates. */
export function measureNamed(name: string, areWhole = true): MeasureName | undefined {
  const words = wordsOf(name);
  const isCounted = COUNTED.test(words);
  const isCode = !isCounted && !CUMULATIVE.test(words) && nameSuggests(areWhole ? 'code' : 'surelyCode', name);
  if (isCode || POSITION.test(words) || BOOKKEEPING.test(words)) return undefined;
  const named = MEASURES.find(([pattern]) => pattern.test(words))?.[1];
  if (UNCERTAINTY.test(words)) return { kind: 'level', interest: ASIDE_INTEREST };
  if (INDEX.test(words) || LENGTH_OF_TEXT.test(words)) return { kind: 'level', interest: 1.5 };
  if (RATE.test(words) && named?.kind !== 'level') return { kind: 'level', interest: named ? 2.1 : 1.5, isRatio: true };
  if (isCounted && named?.kind !== 'cumulative' && (named?.kind !== 'stock' || /people/.test(words))) return COUNT;
  return named ?? UNKNOWN_MEASURE;
}
