import '@fontsource-variable/inter';
import './styles/theme.css';
import './styles/controls.css';
import './styles/shell.css';
import './styles/overlays.css';
import './styles/order.css';
import './styles/problems.css';
import './styles/details.css';
import './styles/lesson.css';
import './styles/curating.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app.js';
import { applySavedTheme } from './shell/theme-button.js';
import { start } from './state/start.js';

applySavedTheme();
await start();
createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
