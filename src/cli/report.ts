import { boundNotices, type Fix, type Notice, type PivotError } from '../core/notice';
import { printable } from '../core/text';

const READ_FLAGS: Record<string, string> = { format: '--input-format' };

/** The flag that does what a button does in the panel. */
function hint(fixes: Fix[] = []): string {
  const flags = fixes.flatMap((fix) => {
    if (fix.action === 'swap') return ['swapping --rows and --columns'];
    if (fix.action !== 'read') return [];
    return Object.entries(fix.read).flatMap(([key, value]) => {
      const name = READ_FLAGS[key] ?? `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
      return value === undefined ? [] : [value === true ? name : `${name} ${value}`];
    });
  });
  return flags.length > 0 ? ` Change it with ${flags.join(' or ')}.` : '';
}

export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function reportNotices(notices: Notice[]): void {
  for (const { message, lines = [], count = 0, fixes } of boundNotices(notices)) {
    const more = count > lines.length && lines.length > 1 ? ', …' : '';
    const place = lines.length === 0 ? '' : `${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}${more}: `;
    say(`notice: ${place}${message}${hint(fixes)}`);
  }
}

export function reportError({ message, line, fixes }: PivotError): void {
  say(`error: ${line === undefined ? '' : `line ${line}: `}${message}${hint(fixes)}`);
}
