import { useLayoutEffect } from 'preact/hooks';

/** Acts on these keys anywhere in the page. A button or link that has the focus keeps Space and Enter. */
export function useKeys(actions: Record<string, (() => void) | undefined>): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      const { key, ctrlKey, metaKey, altKey, target } = event;
      const isPress = [' ', 'Enter'].includes(key) && target instanceof Element && target.closest('button, a');
      const action = actions[key.length === 1 ? key.toLowerCase() : key];
      if (!action || isPress || ctrlKey || metaKey || altKey) return;
      event.preventDefault();
      action();
    };
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  });
}
