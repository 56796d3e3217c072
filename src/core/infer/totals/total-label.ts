import { remembering } from '../../lazy';
import { fold } from '../../text';

const WORDS = [
  ...'total totals tot subtotal sum gesamt insgesamt summe gesamtsumme gesamtergebnis totale totaal итого всего'.split(
    ' ',
  ),
  ...'合計 総計 小計 総合計 集計 計 総数 全国 全国計 全体 男女計 通算 合计 总计 小计 합계 총계 소계'.split(' '),
];
const WHOLE_LABEL = new RegExp(`^(?:${WORDS.join('|')})$`);
const PART_OF_LABEL = /[ -](?:totals?|subtotal|計)$|(?:合計|小計|総計|集計)$|^(?:total|合計|総計|総数|全国) ?\(/;
/** pandas calls its totals All. */
const WHOLE_WORDS = 'all,overall,world,nationwide,both sexes,alle,todos,전국'.split(',');
/** Also the names of plans and leagues, which are often the largest. */
const ORDINARY_WORDS = 'national,annual,ensemble,年,年間,通年'.split(',');
const POSSIBLE_WORDS = [...WHOLE_WORDS, ...ORDINARY_WORDS];
const STARTS_AS_TOTAL = /^(?:(?:totals?|sum|summe|gesamt|итого)[ :,]|合計|総計|総数|合计|总计)/;
const POSSIBLE_LABEL = new RegExp(
  [
    `^(?:${POSSIBLE_WORDS.join('|')})$|^all[ :,]`,
    STARTS_AS_TOTAL.source,
    '^(?:全(?:産業|業種|年齢|世帯|地域|規模|品目|[県市区町村店社域道都府]))',
    '(?:男女|年度|年齢|学歴|産業|規模|[年月期県市部店区郡町村域])計$',
  ].join('|'),
);
/** Statistics offices put a code before a label: `00_全国`. */
const CODE = /^[a-z]?\d+[_ .:]+/;

/** The ways such labels end, for a quick test on bytes before `isTotalLabel`. */
export const TOTAL_ENDINGS = [...WORDS, ...POSSIBLE_WORDS.filter((word) => word !== '年')].flatMap((word) => [
  word,
  word.toUpperCase(),
  word[0].toUpperCase() + word.slice(1),
]);

export function isTotalLabel(text: string): boolean {
  if (text.length > 60) return false;
  const label = fold(text)
    .replace(CODE, '')
    .replace(/^[[【<(*]+|[\]】>):*]+$/g, '');
  return WHOLE_LABEL.test(label.replaceAll(' ', '')) || PART_OF_LABEL.test(label);
}

/** Labels such as All or Total sales, which ordinary records have as well. */
export function mayBeTotalLabel(text: string): boolean {
  return text.length <= 60 && POSSIBLE_LABEL.test(fold(text).replace(CODE, ''));
}

export function startsAsTotal(text: string): boolean {
  return STARTS_AS_TOTAL.test(fold(text));
}

/** Why a text may stand for a total: it says so, or it is like All. */
export const labelGround = remembering((text): 'label' | 'hint' | undefined =>
  isTotalLabel(text) ? 'label' : mayBeTotalLabel(text) ? 'hint' : undefined,
);

/** In how many groups a label must be the largest to be suspected without adding up. */
export function groupsToSuspect(text: string): number {
  const word = fold(text).replace(CODE, '');
  return isTotalLabel(text) || WHOLE_WORDS.includes(word) ? 1 : ORDINARY_WORDS.includes(word) ? Infinity : 3;
}
