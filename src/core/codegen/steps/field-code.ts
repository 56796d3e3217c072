// How the code reads one field: as a key, a number, a day or a time. Each is a column, made when first asked for.
import type { Field } from '../../columns/field';
import { quantityOf } from '../../columns/parsed-cells';
import { cases, type Code, held, type Rule, when } from '../../functions/code/code';
import type { DateShape } from '../../functions/code/dates';
import { and, coalesce, compare, isAmong, isBlank, not, or, stop } from '../../functions/code/logic';
import { numberText, toDouble, USUAL_SCALE } from '../../functions/code/numbers';
import { concat, emptyAsBlank, matches, slice, trim } from '../../functions/code/text';
import { quoted, t } from '../../l10n';
import { cached } from '../../lazy';
import type { FieldType } from '../../values/field-type';
import { MIDNIGHT } from '../../values/parse-date';
import { type DecimalMark, NULL_MARKS, parseNumber } from '../../values/parse-number';
import type { SeenCell } from '../input';
import { FieldRules, type RuleContext } from '../rules/field-rules';
import { isMissing, isUsualMark } from '../rules/missing';
import { tryRule } from '../rules/try-rule';
import type { Layers } from './flow';

export interface Context extends RuleContext {
  layers: Layers;
  /** Present when a cell that can't be read is to be blank, and not an error. It gets a test for each reading. */
  unread?: { field: string; test: Code }[];
}

/** Where a field's values come from. What is absent is read from `text`. */
export interface Supply {
  text(): Code;
  /** Present when the text is a file's cell, which is not yet a key. */
  cells?(): SeenCell[];
  key?(): Code;
  number?(): Code;
  day?(): Code;
  time?(): Code;
  shape?: DateShape;
  /** For an unpivot of fields that write their numbers differently. */
  parts?: { number(): Code; loose(): Code };
  /** The step that its columns belong in. */
  step?: string;
}

/** Up to this many of today's odd texts are named in the code. */
const MOST_NAMED = 10;
/** A time other than midnight, in a field whose dates have none today. */
const LATER_IN_THE_DAY = String.raw`[1-9]\d?[:時]|:\d?[1-9]`;

export class FieldCode {
  readonly name: string;
  readonly type: FieldType;
  private readonly views = new Map<string, Code>();
  readonly reading: FieldRules;

  /** `samples` are today's fields behind it. There are several in an unpivot, all of one type and notation. */
  constructor(
    private readonly context: Context,
    readonly sample: Field,
    private readonly supply: Supply,
    private readonly samples: Field[] = [sample],
  ) {
    this.name = sample.name;
    this.type = sample.type();
    this.reading = new FieldRules(context, sample, samples);
  }

  /** Its values come with their type, so that none is a mark or other text. */
  get isTyped(): boolean {
    return this.supply.number !== undefined || this.supply.day !== undefined;
  }

  get isStoredNumber(): boolean {
    return this.type === 'number' && this.isTyped;
  }

  /** Dates are in ISO form, and the rest as written. */
  key(): Code {
    return this.view('key', () => {
      if (this.supply.key) return this.supply.key();
      const { precision, numbers } = (this.type === 'date' && this.samples[0].dates().notation) || {};
      if (!precision || (precision === 'month' && !numbers)) return this.cleaned();
      return coalesce(
        this.iso(),
        this.view('text', () => this.cleaned()),
      );
    });
  }

  /** The key, or a blank for a missing mark. */
  filled(): Code {
    if (this.sample.declared === 'text' || this.isTyped) return this.key();
    return this.view('filled', () => {
      const key = this.key();
      if (this.type === 'text' && !this.sample.holdsNumbers()) return when(not(isAmong(key, [...NULL_MARKS])), key);
      const isNone = this.sample.missingTest();
      const rare = this.reading.texts().filter((text) => text !== '' && isNone(text) && !tryRule(isMissing, text));
      return when(not(or(isMissing(key), rare.length > 0 && isAmong(key, rare))), key);
    });
  }

  /** Durations count in seconds, and booleans as 1 and 0. */
  number(): Code {
    const given = this.supply.number ?? this.supply.parts?.number;
    if (given) return this.view('number', given);
    const { type } = this;
    if (type !== 'duration' && type !== 'boolean') {
      const plain = this.reading.plainNumber(this.reading.mark());
      const scale = this.reading.scale();
      const name = `read_number${this.reading.mark() === ',' ? '_with_comma' : ''}${scale === USUAL_SCALE ? '' : `_${scale ?? 'double'}`}`;
      const isOurs = (text: string): boolean =>
        (/^-?\d+(?:\.\d+)?$/.test(text) && this.reading.mark() === '.') ||
        parseNumber(text, this.reading.mark()) !== undefined;
      return this.read('number', plain, name, 'a number', isOurs, (text) => this.reading.fromPlain(text));
    }
    const isOurs = (text: string): boolean => quantityOf(text, type) !== undefined;
    return this.read('number', this.reading.quantity(), `read_${type}`, `a ${type}`, isOurs);
  }

  /** For a cell that holds one of the field's keys. It never stops the code. */
  numberOf(key: Code): Code {
    return this.type === 'duration' || this.type === 'boolean'
      ? this.reading.quantity()(key)
      : this.reading.fromPlain(this.reading.plainNumber(this.reading.mark())(key));
  }

  /** The key's value if it is a number. It never stops the code. */
  looseNumber(): Code {
    return this.view('value', () =>
      this.supply.number ? this.number() : (this.supply.parts?.loose() ?? this.numberOf(this.key())),
    );
  }

  /** The same as a double, which holds a number of any length. */
  nearNumber(key: Code, mark: DecimalMark): Code {
    return toDouble(held('digits', this.reading.plainNumber(mark)(key)));
  }

  /** As `list` and `single` show a number: a plain one as it is written, and any other by its value. */
  written(): Code {
    if (this.supply.number) return this.key();
    return this.view('written', () => {
      const [key, number] = [this.key(), this.looseNumber()];
      const isPlain = matches(key, String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?$`);
      return cases(
        this.reading.mark() === '.' && !this.supply.parts ? [[isPlain, key]] : [],
        coalesce(numberText(number), key),
      );
    });
  }

  /** `2024-01-05`. A month gives its first day. */
  day(): Code {
    if (this.supply.day) return this.view('day', this.supply.day);
    return this.read('day', this.reading.day(), 'read_day', 'a date', (text) => this.reading.dates().has(text));
  }

  dayOf(key: Code): Code {
    return this.reading.day()(key);
  }

  /** `09:30:00`, with any fraction and zone. */
  time(): Code {
    if (this.supply.time) return this.view('time', this.supply.time);
    const time = this.read('clock', this.reading.time(), 'read_time', 'a time', () => true);
    return this.view('time', () => when(not(isBlank(this.day())), time));
  }

  /** The day and the time. */
  moment(): Code {
    const hasNoTime = this.shape().length < 10 || (this.supply.shape && !this.supply.time);
    return this.view('moment', () => concat(this.day(), 'T', hasNoTime ? MIDNIGHT : this.time()));
  }

  shape(): DateShape {
    if (this.supply.shape) return this.supply.shape;
    const { precision = 'day', hasOffsets = false } = this.samples[0].dates().notation ?? {};
    return { length: { month: 7, day: 10, time: 19 }[precision], mayHaveZone: precision === 'time' && hasOffsets };
  }

  /** As precise as today's dates are. Where those are days, a time would change every key, and stops the code. */
  iso(): Code {
    return this.view('date', () => {
      const { length } = this.shape();
      if (length < 10) return slice(this.day(), 1, length);
      if (length > 10) return this.moment();
      if ((this.supply.day && !this.supply.time) || this.context.unread) return this.day();
      const text = this.view('text', () => this.cleaned());
      const { numbers = 'yyyymmdd' } = this.samples[0].dates().notation ?? {};
      const needsClock =
        this.supply.time ||
        numbers !== 'yyyymmdd' ||
        this.reading.texts().some((cell) => new RegExp(LATER_IN_THE_DAY).test(cell) && this.reading.dates().has(cell));
      const hasTime = needsClock ? compare(slice(this.time(), 1, 8), '!=', MIDNIGHT) : matches(text, LATER_IN_THE_DAY);
      return when(
        and(hasTime, not(isBlank(this.day()))),
        stop(concat('The code is for dates without times: ', text)),
        this.day(),
      );
    });
  }

  private view(role: string, make: () => Code, comment?: string): Code {
    return cached(this.views, role, () => {
      const code = make();
      const { layers } = this.context;
      return layers.add(
        this.supply.step ?? 'parsed',
        layers.isFree(this.name) ? this.name : `${this.name}_${role}`,
        code,
        comment,
      );
    });
  }

  private cleaned(): Code {
    const { cells, text } = this.supply;
    if (!cells) return this.supply.step ? text() : emptyAsBlank(text());
    return this.reading.clean(cells())(text());
  }

  /** `isOurs` tells the cells that we can read. */
  private read(
    role: string,
    rule: Rule,
    name: string,
    what: string,
    isOurs: (text: string) => boolean,
    convert?: Rule,
  ): Code {
    if (this.views.has(role)) return this.views.get(role)!;
    const { rules, unread, remarks, layers } = this.context;
    const cell = this.supply.text();
    if (unread) {
      const value = (convert ?? ((code: Code): Code => code))(rule(cell));
      unread.push({
        field: this.name,
        test: layers.add('parsed', `${this.name}_unread`, and(isBlank(value), not(isMissing(cell)))),
      });
      return this.view(role, () => value);
    }
    const others = this.reading.texts().filter((text) => text !== '' && !isOurs(text));
    const odd = others.filter((text) => !tryRule(isMissing, text));
    const hasRareMarks = others.some((text) => !tryRule(isUsualMark, text) && tryRule(isMissing, text));
    const strict = rules.strict(rule, name, what, hasRareMarks ? isMissing : isUsualMark, convert);
    if (odd.length > MOST_NAMED)
      remarks.differences.add(
        t('The code stops at text in {0} that the pivot leaves out, such as {1}.', quoted(this.name), quoted(odd[0])),
      );
    if (odd.length === 0 || odd.length > MOST_NAMED) return this.view(role, () => strict(cell));
    const kept = when(
      not(
        isAmong(
          trim(cell),
          odd.map((text) => text.trim()),
        ),
      ),
      cell,
    );
    return this.view(role, () => strict(kept), 'These texts are left out, as in the pivot.');
  }
}
