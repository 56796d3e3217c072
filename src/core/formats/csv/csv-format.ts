import { t } from '../../l10n';
import { cached } from '../../lazy';
import { type Notice, PivotError } from '../../notice';
import { BACKSLASH, QUOTE } from '../../bytes';
import type { Chunk } from '../../chunk';
import type { Format, ReadRequest } from '../format';
import type { SourceText } from '../source-text';
import type { Dialect } from './cell';
import { type CsvResult, type CsvSiblings, DialectReader } from './dialect-reader';

const chunkHasEscapedQuote = new WeakMap<Chunk, boolean>();
/** Files with these delimiters are often written with no quoting at all. */
const RARELY_QUOTED = ['\t', '\x01'];

/** Chooses the way of quoting that fits a file. */
export class CsvFormat implements Format {
  private readonly readers: Record<Dialect['escape'], DialectReader>;
  private readonly unquoted = new DialectReader({ escape: '"', quotes: false });

  constructor(siblings?: CsvSiblings) {
    this.readers = {
      '"': new DialectReader({ escape: '"' }, siblings),
      '\\': new DialectReader({ escape: '\\' }, siblings),
    };
  }

  read(request: ReadRequest): CsvResult {
    const { escape, quotes } = request.options;
    if (quotes === false) return this.unquoted.read(request);
    let result = attempt(() => this.readers[escape ?? '"'].read(request));
    // Spark escapes quotes with a backslash.
    if (!escape && misfits(result) > 0 && hasEscapedQuote(request.text)) {
      const escaped = attempt(() => this.readers['\\'].read(request));
      if (misfits(escaped) < misfits(result)) result = escaped;
    }
    if (quotes === undefined) result = this.withoutQuotes(request, result) ?? result;
    if (result instanceof PivotError) throw result;
    return result;
  }

  /** The reading with quotes as text, if a quote is left open or swallows records, and all rows then fit. */
  private withoutQuotes(request: ReadRequest, quoted: CsvResult | PivotError): CsvResult | undefined {
    const lines =
      quoted instanceof PivotError ? quoted.line && [quoted.line] : quoted.notices.find(offersPlainQuotes)?.lines;
    const layout = lines && attempt(() => this.unquoted.layout(request));
    if (!lines || !layout || layout instanceof PivotError || !RARELY_QUOTED.includes(layout.dialect.delimiter))
      return undefined;
    const result = attempt(() => this.unquoted.read(request));
    const isUneven = ({ kind }: Notice): boolean => kind === 'longRow' || kind === 'shortRow';
    if (result instanceof PivotError || result.notices.some(isUneven)) return undefined;
    const notice: Notice = {
      kind: 'strayQuote',
      message: t('A quote is not closed in its cell, so quotes were read as plain text.'),
      lines,
      fixes: [{ label: t('Let quotes enclose cells'), action: 'read', read: { quotes: true } }],
    };
    return { ...result, notices: [notice, ...result.notices] };
  }
}

function offersPlainQuotes({ fixes = [] }: Notice): boolean {
  return fixes.some((fix) => fix.action === 'read' && fix.read.quotes === false);
}

function attempt<T>(read: () => T): T | PivotError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PivotError) return error;
    throw error;
  }
}

function misfits(result: CsvResult | PivotError): number {
  if (result instanceof PivotError) return Infinity;
  const signs = result.notices.filter(({ kind }) => kind === 'strayQuote' || kind === 'longRow');
  return signs.reduce((sum, { count = 0 }) => sum + count, 0);
}

function hasEscapedQuote({ chunks }: SourceText): boolean {
  const holdsOne = (chunk: Uint8Array): boolean => {
    let at = chunk.indexOf(BACKSLASH);
    while (at >= 0 && chunk[at + 1] !== QUOTE) at = chunk.indexOf(BACKSLASH, at + 1);
    return at >= 0;
  };
  return chunks.some(
    (chunk, index) =>
      cached(chunkHasEscapedQuote, chunk, () => holdsOne(chunk.peek())) ||
      (chunk.slice(chunk.length - 1).peek()[0] === BACKSLASH && chunks[index + 1]?.slice(0, 1).peek()[0] === QUOTE),
  );
}
