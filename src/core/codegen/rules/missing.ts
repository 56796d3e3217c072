import { helper, named, type Rule } from '../../functions/code/code';
import { matches } from '../../functions/code/text';

/** What `isMissingMark` accepts, but for most of its full-width forms. */
const MARKS = [
  String.raw`(?i)^[\s\u3000]*(?:[-‐–—―−ーｰ－]{1,3}|[$€£¥￥] *-|- *€|:|\.{1,3}|…|・・・|[*＊]{3}|#{3,}`,
  String.raw`|n/?a|n\.a\.?|nan|null|none|<na>|\\n|#(?:n/a|nv|div/0!|name\?|(?:value|ref|num|null|spill|calc|wert)!)`,
  String.raw`)?[\s\u3000]*$`,
];

export const isMissing = helper('is_missing', 'cell', 'Tells the marks that stand for no value.', (cell) =>
  matches(cell, MARKS),
);

/** Enough for a rule that stops at any other text. */
export const isUsualMark: Rule = (cell) =>
  named('is_missing_mark', matches(cell, String.raw`(?i)^\s*(?:[-–—―−－]|…|n/?a|nan|null|none|\\n|#n/a|#div/0!)?\s*$`));
