import type { VNode } from 'preact';

const LONGEST_PLAIN = 20;
const TAIL = 10;

/** A name that gives way in its middle, since the long names of one file often differ only at their ends. */
export function LongName({ text }: { text: string }): VNode {
  const letters = [...text];
  if (letters.length <= LONGEST_PLAIN) return <span class="name">{text}</span>;
  return (
    <span class="name long" title={text}>
      <span>{letters.slice(0, -TAIL).join('')}</span>
      <span>{letters.slice(-TAIL).join('')}</span>
    </span>
  );
}
