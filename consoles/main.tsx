import { lazy, StrictMode, Suspense, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { preferredLanguage, setLanguage, useLanguage } from './i18n/index.js';
import './styles/base.css';
import './styles/controls.css';

const Demo = lazy(async () => ({ default: (await import('./demo/Demo.js')).Demo }));

function App(): ReactNode {
  useLanguage();
  return <Suspense>{'training' in document.documentElement.dataset && <Demo />}</Suspense>;
}

// If the language cannot be fetched, the page still opens, in English.
void setLanguage(preferredLanguage())
  .catch(console.error)
  .then(() => {
    createRoot(document.getElementById('root') ?? document.body).render(
      <StrictMode>
        <App />
      </StrictMode>,
    );
  });
