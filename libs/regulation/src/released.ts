// These were released as part of this library, and programs still take them from it. Porteo's own code imports them from where they are.
export * from '@porteo/kernel';
export { grouped, quote } from '@porteo/messages';
export * from '@porteo/metering';
