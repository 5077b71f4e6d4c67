import './kit/short-stacks.ts';

export * from './buenos-aires/index.ts';
export * from './colombia-areas/index.ts';
export * from './colombia-losses/index.ts';
export * from './colombia-supply/index.ts';
export * from './peru/index.ts';
