import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Button } from '../../../webview/dashboard/layout/button';
import { useKeys } from './use-keys';

const step = 1.4;
const maxZoom = 4;

/** As an image, in which even SVG can run no script. At a zoom of 0 it is as wide as the page. */
export function Picture({ data, type, label }: { data: Uint8Array; type: string; label: string }): VNode {
  const address = useMemo(() => URL.createObjectURL(new Blob([new Uint8Array(data)], { type })), [data, type]);
  const [zoom, setZoom] = useState(0);
  const frame = useRef<HTMLElement>(null);
  /** The point of the picture that stays in the middle, as shares of its width and height. */
  const centre = useRef({ x: 0.5, y: 0.5 });

  const zoomTo = (next: number): void => {
    const box = frame.current;
    if (!box || next < 0 || next > maxZoom) return;
    centre.current = {
      x: (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth,
      y: (box.scrollTop + box.clientHeight / 2) / box.scrollHeight,
    };
    setZoom(next);
  };
  useLayoutEffect(() => {
    const box = frame.current;
    const { x, y } = centre.current;
    box?.scrollTo(x * box.scrollWidth - box.clientWidth / 2, y * box.scrollHeight - box.clientHeight / 2);
  }, [zoom]);
  useKeys({ '+': () => zoomTo(zoom + 1), '=': () => zoomTo(zoom + 1), '-': () => zoomTo(zoom - 1) });

  const drag = ({ buttons, movementX, movementY }: PointerEvent): void => {
    if (buttons === 1) frame.current?.scrollBy(-movementX, -movementY);
  };
  return (
    <>
      <div class="toolbar">
        <Button icon="zoom-in" unavailable={zoom === maxZoom} onClick={() => zoomTo(zoom + 1)}>
          Zoom In
        </Button>
        <Button icon="zoom-out" unavailable={zoom === 0} onClick={() => zoomTo(zoom - 1)}>
          Zoom Out
        </Button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys must be able to scroll it */}
      <section ref={frame} class="picture" aria-label="Picture" tabIndex={0}>
        <img
          src={address}
          alt={label}
          style={{ width: `${100 * step ** zoom}%` }}
          draggable={false}
          onPointerMove={drag}
        />
      </section>
    </>
  );
}
