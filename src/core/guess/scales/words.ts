// Words that have an order of their own.
import { lazy } from '../../lazy';

/** Each list runs from its first word to its last. A bar joins words that have the same place. */
const LISTS = [
  'none,xxs|2xs,xs|ss|x-small|extra small,s|small|小,m|med|medium|regular|中,l|large|big|大,xl|ll|2l|x-large|extra large|特大,xxl|2xl|3l,xxxl|3xl|4l',
  'none,trivial|minimal,minor|mild|slight|light|軽度,moderate|中等度,major|serious|heavy,severe|重度,critical|extreme,fatal|blocker',
  'very easy,easy|beginner|novice|初級,medium|moderate|normal|intermediate|中級,hard|difficult|advanced|上級,very hard|expert',
  'low,lower,middle,upper,high',
  'never,rarely|seldom,occasionally,sometimes,often|frequently,usually,always',
  'none|not at all,not much|a little,some|somewhat,a lot|a great deal',
  'some high school|less than high school|中卒,high school|高卒,some college,associate|短大卒,bachelor|bachelors|大卒,master|masters|graduate|院卒,phd|doctorate|doctoral',
  'hourly,daily|毎日,weekly|毎週,biweekly|bi-weekly|fortnightly,monthly|毎月,quarterly,yearly|annual|annually|毎年',
  'trace,debug,info,notice,warn|warning,error,critical|fatal',
  'bronze|ブロンズ,silver|シルバー,gold|ゴールド,platinum|プラチナ,diamond|ダイヤモンド',
  'first,second,third,fourth,fifth,sixth',
  'spring|春,summer|夏,autumn|fall|秋,winter|冬',
  'early morning|早朝,morning|朝|午前,noon|midday|昼,afternoon|午後,evening|夕|夕方,night|夜,late night|深夜',
  'breakfast|朝食,lunch|昼食,dinner|夕食',
  '上旬,中旬,下旬',
  'januar,februar,märz,april,mai,juni,juli,august,september,oktober,november,dezember',
  'janvier,février,mars,avril,mai,juin,juillet,août,septembre,octobre,novembre,décembre',
  'enero,febrero,marzo,abril,mayo,junio,julio,agosto,septiembre,octubre,noviembre,diciembre',
  'janeiro,fevereiro,março,abril,maio,junho,julho,agosto,setembro,outubro,novembro,dezembro',
];

/** In the order of their codes, JIS X 0401. */
const PREFECTURES =
  '北海道 青森 岩手 宮城 秋田 山形 福島 茨城 栃木 群馬 埼玉 千葉 東京 神奈川 新潟 富山 石川 福井 山梨 長野 岐阜 静岡 愛知 三重 ' +
  '滋賀 京都 大阪 兵庫 奈良 和歌山 鳥取 島根 岡山 広島 山口 徳島 香川 愛媛 高知 福岡 佐賀 長崎 熊本 大分 宮崎 鹿児島 沖縄';

/** Gives the place of a folded text, if it has one. */
export type Scale = (text: string) => number | undefined;

function scaleOf(steps: string[]): Scale {
  const places = new Map(steps.flatMap((words, place) => words.split('|').map((word) => [word, place] as const)));
  // More may follow, as in "small business", though not after a letter or two.
  const starts = [...places.keys()].filter((words) => words.length > 2).sort((a, b) => b.length - a.length);
  const startOf = (text: string): string | undefined =>
    starts.find((words) => text.startsWith(words) && " '’".includes(text[words.length]));
  return (text) => places.get(text) ?? places.get(startOf(text) ?? '');
}

const NEUTRAL =
  /^(?:neutral|neither|undecided|medium|med|mid|middle|moderate|average|normal|typical)\b|^(?:どちら(?:でも|とも)|普通|ふつう|中$)/;
const NEAR_NEUTRAL = new Map([
  ['below average', -1],
  ['fair', -0.5],
  ['above average', 1],
]);
const NEGATIVE =
  /\b(?:disagree|dissatisfied|un(?:satisfied|likely|important|happy|familiar|favou?rabl[ey]|comfortable)|negative|oppose|poor|bad|terrible|low(?:est)?)\b|不満|悪い|反対|^低い?$/;
const POSITIVE =
  /\b(?:agree|satisfied|likely|important|happy|positive|support|good|excellent|high(?:est)?|critical|urgent)\b|満足|良[いく]|よ[いく]|賛成|そう思|[当あ]てはま|^高い?$/;
const DENIED = /^not |ない$/;
const STRENGTHS: [RegExp, number][] = [
  [/^(?:extremely|completely|excellent|terrible|critical|urgent|highest|lowest)\b/, 4],
  [/^(?:strongly|very|highly|not at all)\b|^(?:とても|非常に|大変|たいへん|全く|まったく)/, 3],
  [/^(?:somewhat|slightly|fairly|not very|not so)\b|^(?:やや|まあ|少し|あまり|どちらかと)/, 1],
];
const PLAIN_STRENGTH = 2;
/** A longer text is a sentence that happens to have such a word. */
const LONGEST_VERDICT = 26;

/** From very low to very high, and from strongly against to strongly for. */
function verdict(text: string): number | undefined {
  if (NEUTRAL.test(text)) return 0;
  if (NEAR_NEUTRAL.has(text)) return NEAR_NEUTRAL.get(text);
  // Answers that are numbered have their order already.
  if (text.length > LONGEST_VERDICT || /^\(?\d/.test(text)) return undefined;
  const strength = STRENGTHS.find(([pattern]) => pattern.test(text))?.[1];
  // After "very" or "not at all", any word will do.
  const side = NEGATIVE.test(text) ? -1 : POSITIVE.test(text) || strength ? 1 : undefined;
  return side && side * (strength ?? PLAIN_STRENGTH) * (DENIED.test(text) ? -1 : 1);
}

export const wordScales = lazy((): Scale[] => {
  const prefecture = scaleOf(PREFECTURES.split(' '));
  return [
    ...LISTS.map((list) => scaleOf(list.split(','))),
    (text) => prefecture(text) ?? prefecture(text.replace(/[都府県]$/, '')),
    verdict,
  ];
});
