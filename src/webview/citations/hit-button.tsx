import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Hit } from '../../protocol/recall/answer';
import { send } from '../host';
import { ExcerptCard, excerptCardId } from './excerpt-card';

interface Shown {
  hit: Hit;
  anchor: HTMLElement;
}

/** Long enough to move the pointer onto the card, and for it to cross a citation without a card flashing up. */
const pointerDelayMs = 250;

const ShowExcerpt = createContext<(shown: Shown | undefined, delayMs?: number) => void>(() => undefined);

/** Holds the one card that shows the excerpt of whichever hit is under the pointer or has the focus. */
export function Excerpts({ children }: { children: ComponentChildren }): VNode {
  const [shown, setShown] = useState<Shown>();
  const timer = useRef(0);
  const show = useMemo(
    () =>
      (next: Shown | undefined, delayMs = 0): void => {
        clearTimeout(timer.current);
        if (delayMs) timer.current = setTimeout(() => setShown(next), delayMs);
        else setShown(next);
      },
    [],
  );
  useEffect(() => {
    const dismiss = ({ key }: KeyboardEvent): void => void (key === 'Escape' && show(undefined));
    window.addEventListener('keydown', dismiss);
    return () => window.removeEventListener('keydown', dismiss);
  }, [show]);

  return (
    <ShowExcerpt.Provider value={show}>
      {children}
      {shown?.anchor.isConnected && (
        <ExcerptCard {...shown} onEnter={() => show(shown)} onLeave={() => show(undefined, pointerDelayMs)} />
      )}
    </ShowExcerpt.Provider>
  );
}

interface HitButtonProps {
  hit: Hit;
  class: string;
  label: string;
  children: ComponentChildren;
}

/** Shows a hit's excerpt on hover or focus, and opens its source when pressed. */
export function HitButton({ hit, label, children, ...rest }: HitButtonProps): VNode {
  const show = useContext(ShowExcerpt);
  return (
    <button
      type="button"
      class={rest.class}
      aria-label={label}
      aria-describedby={excerptCardId}
      // Not on entering, or a card would cover each new answer that scrolls a citation under a resting pointer.
      onMouseMove={({ currentTarget }) => show({ hit, anchor: currentTarget }, pointerDelayMs)}
      onMouseLeave={({ currentTarget }) => currentTarget.matches(':focus-visible') || show(undefined, pointerDelayMs)}
      onFocus={({ currentTarget }) => show({ hit, anchor: currentTarget })}
      onBlur={() => show(undefined)}
      onClick={() => {
        show(undefined);
        send({ type: 'open', hit });
      }}
    >
      {children}
    </button>
  );
}
