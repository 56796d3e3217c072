import type { VNode } from 'preact';

const LONGEST_PLAIN = 20;

/** A name that gives way in its middle, since the long names of one file often differ only at their ends. */
export function LongName({ text }: { text: string }): VNode {
  const letters = [...text];
  if (letters.length <= LONGEST_PLAIN) return <span class="name">{text}</span>;
  const middle = Math.floor(letters.length / 2);
  return (
    <span class="name long" title={text}>
      <span>{letters.slice(0, middle).join('')}</span>
      <span>
        <bdi>{letters.slice(middle).join('')}</bdi>
      </span>
    </span>
  );
}
