import { Moon, Sun } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../ui/button.js';

const KEY = 'loadstone-theme';
const page = document.documentElement;

export function applySavedTheme(): void {
  try {
    const theme = localStorage.getItem(KEY);
    if (theme === 'light' || theme === 'dark') page.dataset.theme = theme;
  } catch {
    // With storage blocked, the system's theme applies.
  }
}

function isDark(): boolean {
  return page.dataset.theme ? page.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
}

export function ThemeButton(): ReactNode {
  const [dark, setDark] = useState(isDark);
  const toggle = (): void => {
    page.dataset.theme = isDark() ? 'light' : 'dark';
    setDark(isDark());
    try {
      localStorage.setItem(KEY, page.dataset.theme);
    } catch {
      // The choice then lasts until the page closes.
    }
  };
  return <IconButton icon={dark ? Sun : Moon} label={`Use the ${dark ? 'light' : 'dark'} theme`} onClick={toggle} />;
}
