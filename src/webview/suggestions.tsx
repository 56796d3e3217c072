import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Suggestion } from '../core/guess/guess';
import { t } from '../core/l10n';
import { hasPivot } from '../core/spec/questions';
import type { Fold } from './controls/view-bar';
import { storedState, storeState } from './host';
import { LongName } from './long-name';
import { showsPivot, withPivot } from './spec-edits';
import type { State, Store } from './store';
import { useQuery } from './use-query';

/** The first guess, then the others. Unless the user says, they show until the user makes a pivot of their own. */
export function useSuggestions({ spec, applied, source }: State): Fold & { offered?: Suggestion[]; error?: string } {
  const [wanted, setWanted] = useState(storedState()?.showsSuggestions);
  const { value: offered, error } = useQuery('suggestions', source && wanted !== false ? {} : undefined, [
    source?.sourceFields,
    applied.read,
    source?.input,
    wanted,
  ]);
  const isUntouched = !(hasPivot(spec) || spec.unpivot) || offered?.some(({ pivot }) => showsPivot(spec, pivot));
  const isOpen = wanted ?? (Boolean(isUntouched) && (offered?.length ?? 0) > 1);
  const toggle = (): void => {
    storeState({ showsSuggestions: !isOpen });
    setWanted(!isOpen);
  };
  return { isOpen, toggle, offered, error };
}

export function Suggestions({
  store,
  offered,
  error,
}: {
  store: Store;
  offered?: Suggestion[];
  error?: string;
}): VNode {
  const { spec } = store.state;
  return (
    <div class="suggestions" role="group" aria-label={t('Suggestions')}>
      {offered?.map(({ title, pivot }, index) => (
        <button
          key={index}
          class="toggle"
          aria-label={title}
          aria-pressed={showsPivot(spec, pivot)}
          onClick={() => store.change(withPivot(spec, pivot, offered))}
        >
          <LongName text={title} />
        </button>
      ))}
      {(offered?.length ?? 0) < 2 && (
        <p class="hint">{error ?? (offered ? t('No other pivot suits these fields.') : t('Loading…'))}</p>
      )}
    </div>
  );
}
