import { GUIDE } from '../examples/guide.js';
import type { Preset } from '../examples/preset.js';
import { presetOf, workspaceOf } from '../examples/presets.js';
import { startHistory } from '../workspace/history.js';
import { readStep } from '../workspace/saved-work.js';
import type { Workspace } from '../workspace/workspace.js';
import { FRESH_START, useSite } from './store.js';

const KEY = 'loadstone-example';

/** The user's own files wait, with their history, until they are gone back to. */
function showExample(example: Workspace): void {
  const { history, parked = history, view, showsYaml } = useSite.getState();
  const start = presetOf(example)?.start;
  useSite.setState({
    ...FRESH_START,
    parked,
    history: startHistory(example),
    view: start?.view ?? view,
    selection: start?.selection,
    // On a narrow screen the YAML would take the place of the view that the lesson speaks of.
    showsYaml: showsYaml && (!start || matchMedia('(width >= 1240px)').matches),
  });
}

/** Shows an example as it is before any edit. */
export function choosePreset(preset: Preset): void {
  showExample(workspaceOf(preset));
}

/** Goes back to the user's own files. Nothing of the example comes along. */
export function leavePreset(): void {
  const { parked } = useSite.getState();
  if (parked) useSite.setState({ ...FRESH_START, parked: undefined, history: parked });
}

function recall(): Workspace | undefined {
  try {
    const example = readStep(JSON.parse(localStorage.getItem(KEY) ?? 'null'));
    return example && presetOf(example) && example;
  } catch {
    return undefined;
  }
}

/** Shows the example where it was last left, or else the start of the guided one. */
export function resumeExample(): void {
  showExample(recall() ?? workspaceOf(GUIDE[0]));
}

/** From now on, keeps the example that is shown for the next visit, apart from the user's work. */
export function rememberExamples(): void {
  useSite.subscribe(({ parked, history }, previous) => {
    try {
      if (parked && history !== previous.history) localStorage.setItem(KEY, JSON.stringify(history.present));
    } catch {
      // The page never says that an example is saved.
    }
  });
}
