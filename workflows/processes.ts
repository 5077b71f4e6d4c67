// Each process's function, under the name of its workflow type.
export * from './buenos-aires/index.ts';
export * from './colombia-areas/index.ts';
export * from './colombia-losses/index.ts';
export * from './colombia-supply/index.ts';
export * from './peru/index.ts';
