import type { ComponentChildren, JSX, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { t } from '../../core/l10n';
import { LongName } from '../long-name';
import { Button } from '../toolkit';
import { Popover, usePopover } from './popover';

interface Props {
  name: string;
  detail?: string;
  icon?: ComponentChildren;
  before?: ComponentChildren;
  startsOpen?: boolean;
  /** Extra attributes for the chip and for its main button, for moving it. */
  outer?: JSX.HTMLAttributes<HTMLSpanElement>;
  inner?: JSX.HTMLAttributes<HTMLButtonElement>;
  onRemove(): void;
  children(close: () => void): ComponentChildren;
}

export type Movable = Pick<Props, 'outer' | 'inner' | 'onRemove'>;

/** One part of the pivot: its name opens its options. */
export function Chip({ name, detail, icon, before, startsOpen, outer, inner, onRemove, children }: Props): VNode {
  const [anchor, toggle] = usePopover();
  const button = useRef<HTMLButtonElement>(null);
  const close = (): void => toggle();
  useEffect(() => {
    if (startsOpen) toggle(button.current!);
  }, []);
  return (
    <>
      <span class="chip" {...outer}>
        {before}
        <button
          ref={button}
          class="chip-name"
          aria-label={detail ? `${name} ${detail}` : name}
          aria-haspopup="dialog"
          aria-expanded={anchor !== undefined}
          onClick={() => toggle(button.current!)}
          {...inner}
        >
          {icon}
          <LongName text={name} /> {detail && <span class="detail">{detail}</span>}
        </button>
        <Button icon="close" label={t('Remove {0}', name)} onClick={onRemove} />
      </span>
      {anchor && (
        <Popover label={name} anchor={anchor} onClose={close}>
          {children(close)}
        </Popover>
      )}
    </>
  );
}
