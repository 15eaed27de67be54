import { useEffect } from 'react';

/**
 * When the focused control vanishes, as a fix's button does once it has worked, the browser sends the keyboard back
 * to the top of the page. This hands the focus to the nearest part of the page that is still there.
 */
export function useFocusKeeper(): void {
  useEffect(() => {
    let trail: readonly EventTarget[] = [];
    const remember = (event: FocusEvent): void => {
      trail = event.composedPath();
    };
    const observer = new MutationObserver(() => {
      const [last, ...around] = trail.filter((target) => target instanceof HTMLElement);
      if (!last || last.isConnected || document.activeElement !== document.body) return;
      const nearest = around.find((element) => element.isConnected && element.matches('[tabindex], dialog'));
      const part = nearest ?? document.querySelector<HTMLElement>('.view');
      (part?.querySelector<HTMLElement>('[data-focus-home]') ?? part)?.focus({ preventScroll: true });
    });
    document.addEventListener('focusin', remember);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      document.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, []);
}
