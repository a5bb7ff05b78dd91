/** The permisionario's private agreements with its socios, as pure functions on top of a month's statement. */
export * from './audit';
export * from './energy';
export * from './margin';
export * from './settle';
export * from './statement';
export { addFigures, transportedKwhOf } from './totals';
