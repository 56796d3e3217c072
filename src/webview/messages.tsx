import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../core/l10n';
import type { Fix } from '../core/notice';
import { shortened } from '../core/text';
import { FieldPicker } from './controls/field-picker';
import { Popover, usePopover } from './controls/popover';
import { send } from './host';
import { Place } from './place';
import { withFieldRenamed, withFix } from './field-edits';
import type { Store } from './store';
import { Icon } from './toolkit';

const LONGEST_NOTICE = 240;

/** The error, if any, and the notices, each with its lines and fixes. */
export function Messages({ store }: { store: Store }): VNode {
  const { problem, notices, table, source, can } = store.state;
  const fixes = (list: Fix[] = []): VNode[] => list.map((fix) => <FixLink key={fix.label} store={store} fix={fix} />);
  return (
    <div class="messages" tabIndex={notices.length > 0 ? 0 : undefined}>
      {problem && (
        <p class="message problem" role="alert">
          <Icon name="error" />
          <span>
            {problem.message}{' '}
            {(problem.line ?? problem.file) !== undefined && (
              <Place source={source} file={problem.file} line={problem.line} />
            )}
            {table && `${t('The table below is the last good one.')} `}
            {fixes(problem.fixes)}
            {problem.remedy === 'retry' && (
              <button class="link" onClick={() => (can.answerAtOnce ? send({ type: 'retry' }) : store.apply())}>
                {t('Try again')}
              </button>
            )}
            {problem.remedy === 'chooseFile' && (
              <button class="link" onClick={() => send({ type: 'chooseFile' })}>
                {t('Choose another file…')}
              </button>
            )}
          </span>
        </p>
      )}
      {notices.map(({ message, lines = [], files, fixes: offered }) => (
        <p class="message notice" key={message}>
          <Icon name="warning" label={t('Notice')} />
          <span>
            <NoticeText text={message} />{' '}
            {lines.map((line, index) => (
              <Place key={index} source={source} file={files?.[index]} line={line} />
            ))}
            {fixes(offered)}
          </span>
        </p>
      ))}
    </div>
  );
}

/** A notice that lists many long names would push the next one out of sight. */
function NoticeText({ text }: { text: string }): VNode {
  const [isWhole, setWhole] = useState(text.length <= LONGEST_NOTICE);
  if (isWhole) return <>{text}</>;
  return (
    <>
      {shortened(text, LONGEST_NOTICE / 2)}{' '}
      <button class="link" onClick={() => setWhole(true)}>
        {t('Read on')}
      </button>
    </>
  );
}

function FixLink({ store, fix }: { store: Store; fix: Fix }): VNode {
  const { spec, source } = store.state;
  const [anchor, toggle] = usePopover();
  const run = (): void =>
    fix.action === 'reopen'
      ? send({ type: 'reopen', encoding: fix.encoding, file: fix.file })
      : store.change(withFix(spec, fix));
  const replaceLabel = t('Use another field…');
  return (
    <>
      {fix.action === 'removeField' && (
        <button class="link" onClick={(event) => toggle(event.currentTarget)}>
          {replaceLabel}
        </button>
      )}
      {fix.action === 'removeField' && anchor && (
        <Popover label={replaceLabel} anchor={anchor} onClose={() => toggle()}>
          <FieldPicker
            fields={source?.fields ?? []}
            onPick={({ name }) => store.change(withFieldRenamed(spec, fix.field, name))}
          />
        </Popover>
      )}
      <button class="link" onClick={run}>
        {fix.label}
      </button>
    </>
  );
}
