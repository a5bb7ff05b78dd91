import type { VNode } from 'preact';

const CIRCLE = 'M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 0 0 0-12.5';

const PATHS = {
  summary: 'M2.5 2.5h4.5v4.5h-4.5zM9 2.5h4.5v4.5h-4.5zM2.5 9h4.5v4.5h-4.5zM9 9h4.5v4.5h-4.5z',
  energy: 'M9 1.5L3 9h4.5L7 14.5L13 7H8.5z',
  bank: 'M8 2l6 3l-6 3l-6-3zM2 8l6 3l6-3M2 11l6 3l6-3',
  demand: 'M3 13.5v-5M8 13.5v-11M13 13.5v-8',
  coverage: 'M2.5 2.5h11v11h-11zM2.5 6.2h11M2.5 9.8h11M6.2 2.5v11M9.8 2.5v11',
  statement: 'M3.5 1.75h6l3 3v9.5h-9zM6 8h4M6 11h4',
  billing: 'M1.75 3.5h12.5v9h-12.5zM1.75 6.5h12.5M4.5 10h2',
  duties: 'M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2M10.5 2v2',
  upload: 'M8 10.5v-8M5 5.5l3-3l3 3M2.5 10.5v3h11v-3',
  download: 'M8 2.5v8M5 7.5l3 3l3-3M2.5 10.5v3h11v-3',
  'what-if': 'M2 5h12M2 11h12M5.5 3v4M10.5 9v4',
  left: 'M10 3.5L5.5 8l4.5 4.5',
  right: 'M6 3.5L10.5 8L6 12.5',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  cross: 'M4 4l8 8M12 4l-8 8',
  moon: 'M13.5 9.5A6 6 0 0 1 6.5 2.5a6 6 0 1 0 7 7',
  sun: 'M8 5.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 0 0 0-5M8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7',
  good: 'M3 8.5l3.2 3.2L13 4.8',
  warn: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
  bad: `${CIRCLE}M8 4.8v3.8M8 11v.1`,
  info: `${CIRCLE}M8 7.4v3.8M8 5v.1`,
  plain: `${CIRCLE}M8 4.8V8l2 1.5`,
};

export function Icon({ name }: { name: keyof typeof PATHS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
