// Chooses the rules for one field by today's cells, and reports the cells that they get wrong.
import type { Field } from '../../columns/field';
import { quantityOf } from '../../columns/parsed-cells';
import { type Code, held, type Rule, type Value } from '../../functions/code/code';
import { MAX_DIGITS, toDecimal, toDouble, USUAL_SCALE } from '../../functions/code/numbers';
import { quoted, t } from '../../l10n';
import { lazy } from '../../lazy';
import { decimalText, EXACT_DIGITS } from '../../values/decimal';
import { type DecimalMark, parseNumber } from '../../values/parse-number';
import type { SeenCell } from '../input';
import type { CodeTarget, Remarks } from '../targets';
import { dateNumberRule, dayRule, timeRule } from './dates';
import { cleanRule } from './keys';
import { plainNumberRule, secondsRule, truthRule } from './numbers';
import type { Examples, Rulebook } from './rulebook';
import { ofEachShape } from './try-rule';

export interface RuleContext {
  target: CodeTarget;
  rules: Rulebook;
  remarks: Remarks;
  /** An earlier step stops at a letter and an accent that aren't joined. */
  accentsAreChecked?: boolean;
}

/** Room for the sum of a million of today's largest numbers. */
const DIGITS_FOR_SUMS = 6;

export class FieldRules {
  /** Today's distinct cells. */
  readonly texts = lazy(() => [...new Set(this.samples.flatMap((field) => field.keys().vocabulary.texts))]);
  readonly mark = lazy(() => this.samples[0].notation().mark);

  constructor(
    private readonly context: RuleContext,
    private readonly sample: Field,
    private readonly samples: Field[],
  ) {}

  /** From a cell to its key. Only cells without quotes are trimmed, and no reader tells which those were. */
  clean(cells: SeenCell[]): Rule {
    const filled = cells.filter(({ seen }) => seen !== '');
    const isPadded = ({ text }: SeenCell): boolean => text !== text.trim();
    const keepsSpaces = filled.length > 0 && (filled.every(({ isQuoted }) => isQuoted) || filled.some(isPadded));
    const odd = filled.filter((cell) => cell.seen !== cell.text || isPadded(cell) || /\p{M}/u.test(cell.text));
    this.report(odd.filter(({ seen }) => seen === undefined).map(({ text }) => text));
    const examples = odd.flatMap(({ seen, text }): Examples => (seen === undefined ? [] : [[seen, text || null]]));
    const texts = examples.map(([cell]) => cell);
    return this.chosen(`clean ${keepsSpaces}`, examples, () =>
      cleanRule(this.context.target, !keepsSpaces, texts, this.context.accentsAreChecked),
    );
  }

  plainNumber(mark: DecimalMark): Rule {
    // A JSON number has a point, whatever the strings beside it have, and no reader tells the two apart.
    for (const field of mark === ',' ? this.samples : []) {
      const { texts, codes } = field.keys().vocabulary;
      this.report(texts.filter((text, index) => text.includes('.') && field.markOf(codes[index]) !== this.mark()));
    }
    const examples = this.examples((text) => {
      const number = parseNumber(text, mark);
      return number ? Number(decimalText(number)) : null;
    });
    const texts = examples.map(([text]) => text);
    return this.chosen(`number ${mark}`, examples, () =>
      plainNumberRule(mark, texts, this.context.target === 'duckdb'),
    );
  }

  quantity(): Rule {
    const type = this.sample.type() as 'duration' | 'boolean';
    const anyWords = this.sample.declared !== undefined;
    const examples = this.examples((text) => quantityOf(text, type));
    return this.chosen(`${type} ${anyWords}`, examples, () =>
      type === 'boolean' ? truthRule(anyWords) : secondsRule(this.texts()),
    );
  }

  fromPlain(digits: Code): Code {
    const scale = this.scale();
    return (scale === undefined ? toDouble : toDecimal(scale))(held('digits', digits));
  }

  /** Undefined where no decimal type holds today's numbers. */
  readonly scale = lazy((): number | undefined => {
    const counts = this.samples.map((field) => field.numbers('number').counts);
    const whole = Math.max(...counts.map(({ maxWhole }) => maxWhole));
    const decimals = Math.max(...counts.map(({ maxScale }) => maxScale));
    const room = MAX_DIGITS - whole - DIGITS_FOR_SUMS;
    if (whole + decimals > EXACT_DIGITS) this.context.remarks.longNumbers.add(this.sample.name);
    if (decimals <= room + DIGITS_FOR_SUMS / 2) return Math.max(decimals, Math.min(USUAL_SCALE, room), 0);
    if (this.context.target !== 'pandas')
      this.context.remarks.differences.add(
        t('The code rounds the numbers in {0} to about 15 digits.', quoted(this.sample.name)),
      );
    return undefined;
  });

  /** Per cell that is a date, its ISO form. */
  readonly dates = lazy(() => {
    const dates = new Map<string, string>();
    for (const field of this.samples) {
      const { vocabulary } = field.keys();
      const [{ iso }, { rankOfCode }] = [field.dates(), vocabulary.set()];
      vocabulary.texts.forEach((text, index) => {
        const date = iso[rankOfCode[vocabulary.codes[index]]];
        if (date) dates.set(text, date);
      });
    }
    return dates;
  });

  day(): Rule {
    const { order = 'ymd', precision } = this.samples[0].dates().notation ?? {};
    const examples = this.examples((text) => {
      const iso = this.dates().get(text);
      return iso && `${iso}-01`.slice(0, 10);
    });
    const areMonths = precision === 'month';
    const texts = examples
      .map(([text]) => text)
      .filter((text) => !/^[\d.]+$/.test(text) || !this.samples[0].dates().notation?.numbers);
    return this.dateRule(`day ${order} ${areMonths}`, examples, () => dayRule(order, areMonths, texts));
  }

  time(): Rule {
    const hasTimes = this.samples[0].dates().notation?.precision === 'time';
    const examples = this.examples((text) => (hasTimes ? this.dates().get(text)?.slice(11) : undefined));
    return this.dateRule('time', examples, () => timeRule(ofEachShape(this.texts())));
  }

  private dateRule(kind: string, examples: Examples, make: () => Rule): Rule {
    const form = this.samples[0].dates().notation?.numbers;
    if (!form) return this.chosen(kind, examples, make);
    const written = this.context.rules.choose(form, [], () => dateNumberRule(form)).rule;
    return this.chosen(`${kind} ${form}`, examples, () => {
      const rule = make();
      return (cell) => rule(written(cell));
    });
  }

  /** `valueOf` gives undefined for a cell that tells nothing. */
  private examples(valueOf: (text: string) => Value | undefined): Examples {
    return ofEachShape(this.texts()).flatMap((text): Examples => {
      const value = valueOf(text);
      return value === undefined ? [] : [[text, value]];
    });
  }

  private chosen(kind: string, examples: Examples, make: () => Rule): Rule {
    const { rule, misread } = this.context.rules.choose(kind, examples, make);
    this.report(misread);
    return rule;
  }

  private report(misread: string[]): void {
    if (misread.length === 0) return;
    const examples = misread.slice(0, 3).map(quoted).join(', ');
    this.context.remarks.differences.add(
      t('The code stops at cells of {0} or reads them differently, such as {1}.', quoted(this.sample.name), examples),
    );
  }
}
