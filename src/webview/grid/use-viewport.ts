import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { storedState, storeState } from '../host';

export interface Viewport {
  top: number;
  left: number;
  width: number;
  height: number;
}

const STORE_AFTER_MS = 100;

/** The scroller's size and scroll offsets. The offsets come back when a hidden panel is shown again. */
export function useViewport(scroller: RefObject<HTMLElement>): Viewport {
  const [viewport, setViewport] = useState<Viewport>({ top: 0, left: 0, width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = scroller.current!;
    const read = (): void =>
      setViewport({
        top: element.scrollTop,
        left: element.scrollLeft,
        width: element.clientWidth,
        height: element.clientHeight,
      });
    const observer = new ResizeObserver(read);
    observer.observe(element);
    element.addEventListener('scroll', read);
    element.scrollTo(storedState()?.scroll);
    read();
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => storeState({ scroll: { top: viewport.top, left: viewport.left } }), STORE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [viewport.top, viewport.left]);
  return viewport;
}

/** Columns widen as they come into view, which would leave a user who scrolled to the end short of it. */
export function useStayAtRightEnd(scroller: RefObject<HTMLElement>, width: number, columnCount: number): void {
  const before = useRef({ width, columnCount, isAtEnd: false });
  useLayoutEffect(() => {
    const element = scroller.current!;
    const last = before.current;
    if (last.isAtEnd && last.width < width && last.columnCount === columnCount) element.scrollLeft = width;
    const isAtEnd = element.scrollLeft > 0 && element.scrollLeft + element.clientWidth >= element.scrollWidth - 1;
    before.current = { width, columnCount, isAtEnd };
  });
}
