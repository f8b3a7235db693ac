import './styles/base.css';
import './styles/controls.css';
import { lazy, Suspense, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { preferredLanguage, setLanguage, useLanguage } from './i18n/index.js';
import { Door } from './shell/Door.js';
import { Boundary } from './ui/Boundary.js';
import { behaveLikeReact } from './ui/like-react.js';

behaveLikeReact();

const Demo = lazy(async () => ({ default: (await import('./demo/Demo.js')).Demo }));

function App(): ReactNode {
  useLanguage();
  const isTrainer = 'training' in document.documentElement.dataset;
  return (
    <Boundary>
      <Suspense>{isTrainer ? <Demo /> : <Door />}</Suspense>
    </Boundary>
  );
}

// If the language cannot be fetched, the page still opens, in English.
void setLanguage(preferredLanguage())
  .catch(console.error)
  .then(() => createRoot(document.getElementById('root') ?? document.body).render(<App />));
