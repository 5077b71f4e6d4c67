import { page } from './layout.tsx';
import { t, type Section } from './visit.ts';

export const today: Section = {
  nav: { path: '/', title: ['Hoy', 'Today'] },
  routes(app) {
    app.get('/', (c) => page(c, t('Hoy', 'Today'), <h1>{t('Hoy', 'Today')}</h1>));
  },
};
