export * from './colombia-supply/index.ts';
