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
  menu: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  people:
    'M6 2.75a2.25 2.25 0 1 0 0 4.5a2.25 2.25 0 0 0 0-4.5M1.75 13.25a4.25 3.75 0 0 1 8.5 0M10.5 3a2.2 2.2 0 0 1 0 4M12 9.9a3.7 3.7 0 0 1 2.25 3.35',
  compare: 'M8 2v12M5 14h6M3 4h10M3.5 4l-2 5h4zM12.5 4l-2 5h4z',
  trend: 'M2 12l4-4l2.5 2.5L14 5M10.5 5H14v3.5',
  steps: 'M2 13.5V10h4V6.5h4V3h4v10.5z',
  target: `${CIRCLE}M8 5.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 0 0 0-5`,
  book: 'M8 4C6.5 2.7 4.2 2.6 2 3v9.5c2.2-.4 4.5-.3 6 1c1.5-1.3 3.8-1.4 6-1V3c-2.2-.4-4.5-.3-6 1v9.5',
  fork: 'M8 14V8.5L3 3M8 8.5L13 3M3 6V3h3M13 6V3h-3',
  shield: 'M8 1.75l5.25 2v4c0 3.2-2.2 5.3-5.25 6.5c-3.05-1.2-5.25-3.3-5.25-6.5v-4zM5.75 8l1.6 1.6l3-3.2',
  key: 'M5 8a3 3 0 1 0 0 6a3 3 0 0 0 0-6M7.2 8.8L13.5 2.5M11.5 4.5l2 2',
  bell: 'M4 11V7a4 4 0 0 1 8 0v4l1.5 1.5h-11zM6.75 14.25h2.5',
  tag: 'M2.5 2.5h5l6.5 6.5l-5 5l-6.5-6.5zM5.25 5.25v.1',
  pen: 'M2.5 13.5l.7-3.2l7.8-7.8l2.5 2.5l-7.8 7.8zM9.5 4l2.5 2.5',
  list: 'M5.5 4h8M5.5 8h8M5.5 12h8M2.5 4v.1M2.5 8v.1M2.5 12v.1',
  flag: 'M3.5 14V2.5h9l-2 3l2 3h-9',
  coins: 'M1.75 4h12.5v8h-12.5zM8 6.25a1.75 1.75 0 1 0 0 3.5a1.75 1.75 0 0 0 0-3.5',
  pause: `${CIRCLE}M6.5 5.75v4.5M9.5 5.75v4.5`,
  send: 'M14 2L2 7l4.7 2.3L9 14zM14 2L6.7 9.3',
  gauge: 'M3.2 12.5a6.25 6.25 0 1 1 9.6 0M8 8.5l2.5-3',
  first: 'M12 3.5L7.5 8l4.5 4.5M4 3.5v9',
  last: 'M4 3.5L8.5 8L4 12.5M12 3.5v9',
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

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
